$version: "2"

namespace example.kiosk

/// Its rules have no parameter for a URL.
@aws.protocols#restJson1
@smithy.rules#endpointRuleSet(
    version: "1.0"
    parameters: {}
    rules: [{type: "error", conditions: [], error: "The rules were asked"}]
)
service Kiosk {
    version: "1"
    operations: [Browse]
}

@readonly
@http(method: "GET", uri: "/browse")
operation Browse {
    input := {
        @httpHeader("X-Check")
        check: String
    }
}
