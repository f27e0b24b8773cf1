$version: "2"

namespace example.radio

@aws.auth#sigv4(name: "radio")
@aws.protocols#restJson1
service Radio {
    operations: [Listen, Talk, Dictate, Tune]
}

/// Its other members travel in initial events.
@aws.protocols#awsJson1_1
service Pager {
    operations: [Talk]
}

@aws.protocols#restXml
service Archive {
    operations: [Copy]
}

@http(method: "POST", uri: "/copy")
operation Copy {
    output: Song
}

@http(method: "POST", uri: "/tune")
operation Tune {}

@http(method: "POST", uri: "/listen")
operation Listen {
    output := {
        @httpHeader("X-Station")
        station: String

        @httpPayload
        programme: Programme
    }
}

@http(method: "POST", uri: "/talk")
operation Talk {
    input := {
        @httpHeader("X-Caller")
        caller: String

        @required
        @httpPayload
        speech: Speech
    }

    output := {
        @httpHeader("X-Station")
        station: String

        @required
        @httpPayload
        programme: Programme
    }
}

@auth([])
@http(method: "POST", uri: "/dictate")
operation Dictate {
    input := {
        @httpPayload
        speech: Speech
    }

    output := {
        words: Integer
    }
}

@streaming
union Programme {
    song: Song
    encore: Song
    sound: Sound
    offAir: OffAir
}

@streaming
union Speech {
    sound: Sound
    request: Song
    dedication: Song
}

structure Song {
    title: String
}

structure Sound {
    @eventHeader
    channel: Byte

    @eventHeader
    at: Timestamp

    @eventPayload
    samples: Blob
}

@error("server")
structure OffAir {
    message: String
    minutes: Integer
}
