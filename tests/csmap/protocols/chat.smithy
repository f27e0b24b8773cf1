$version: "2"

namespace test.chat

@aws.protocols#restJson1
service RestChat {
    operations: [Watch, Upload, Talk]
}

@aws.protocols#awsJson1_1
service JsonChat {
    operations: [Watch, Upload, Talk]
}

@smithy.protocols#rpcv2Cbor
service CborChat {
    operations: [Watch, Upload, Talk]
}

@aws.protocols#awsJson1_0
service OldJsonChat {
    operations: [Watch, Upload, Talk]
}

@smithy.protocols#rpcv2Json
service RpcChat {
    operations: [Watch, Upload, Talk]
}

@alloy#simpleRestJson
service SimpleChat {
    operations: [Watch, Upload, Talk]
}

@readonly
@http(method: "GET", uri: "/topics/{topic}")
operation Watch {
    input := {
        @required
        @httpLabel
        topic: String
    }
    output := {
        @required
        @httpHeader("X-Session")
        session: String

        @required
        @httpPayload
        events: Happening
    }
    errors: [NoTopic]
}

@idempotent
@http(method: "PUT", uri: "/uploads")
operation Upload {
    input := {
        @required
        @httpHeader("X-Name")
        name: String

        @httpPayload
        events: Happening
    }
    output := {
        seen: String
    }
}

@http(method: "POST", uri: "/talk")
operation Talk {
    input := {
        @required
        @httpPayload
        events: Happening
    }
    output := {
        @required
        @httpPayload
        events: Happening
    }
}

@streaming
union Happening {
    line: Line
    chunk: Chunk
    ping: Unit
    stopped: Stopped
}

structure Line {
    @length(max: 20)
    text: String

    @eventHeader
    number: Integer
}

structure Chunk {
    @eventPayload
    data: Blob
}

@error("server")
structure Stopped {
    message: String
}

@error("client")
@httpError(404)
structure NoTopic {
    message: String
}
