$version: "2"

namespace example.echo

@aws.protocols#restJson1
@aws.auth#sigv4(name: "echo")
service RestEcho {
    operations: [Talk]
}

@aws.protocols#awsJson1_1
@aws.auth#sigv4(name: "echo")
service JsonEcho {
    operations: [Talk]
}

@http(method: "POST", uri: "/talk")
operation Talk {
    input := {
        @required
        @httpPayload
        lines: Lines
    }

    output := {
        @required
        @httpPayload
        lines: Lines
    }
}

@streaming
union Lines {
    line: Line
}

structure Line {
    text: String
}
