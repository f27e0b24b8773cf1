$version: "2"

namespace bench

@aws.protocols#restJson1
service Pipe {
    operations: [Relay, Put, Get]
}

@http(method: "POST", uri: "/relay")
operation Relay {
    input := {
        @required
        @httpPayload
        events: Reading
    }
    output := {
        @required
        @httpPayload
        events: Reading
    }
}

@http(method: "POST", uri: "/object")
operation Put {
    input := {
        @required
        @httpPayload
        body: Content
    }
    output := {
        @required
        @httpHeader("X-Size")
        size: Long
    }
}

@readonly
@http(method: "GET", uri: "/object/{size}")
operation Get {
    input := {
        @required
        @httpLabel
        size: Long
    }
    output := {
        @required
        @httpPayload
        body: Content
    }
}

@streaming
blob Content

@streaming
union Reading {
    sample: Sample
}

structure Sample {
    @required
    @eventHeader
    number: Long

    sensor: String
}
