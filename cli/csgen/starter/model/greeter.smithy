$version: "2"

namespace greeting

use aws.protocols#restJson1

/// Greets people.
@restJson1
service Greeter {
    version: "1"
    operations: [SayHello]
}

/// Says hello to someone by name.
@readonly
@http(method: "GET", uri: "/hello/{name}")
operation SayHello {
    input := {
        /// Who to greet.
        @required
        @httpLabel
        @length(min: 1, max: 50)
        name: String
    }

    output := {
        /// The greeting.
        @required
        message: String
    }
}
