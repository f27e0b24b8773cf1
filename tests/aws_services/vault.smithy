$version: "2"

namespace example.vault

use aws.protocols#httpChecksum
use smithy.rules#contextParam
use smithy.waiters#waitable

@aws.protocols#restJson1
@aws.auth#sigv4(name: "vault")
@aws.auth#sigv4a(name: "vault")
@httpBearerAuth
@auth([aws.auth#sigv4, httpBearerAuth])
@smithy.rules#clientContextParams(Tier: {type: "string", documentation: "The tier."})
@smithy.rules#endpointRuleSet(
    version: "1.0"
    parameters: {
        Region: {type: "string", builtIn: "AWS::Region"}
        Endpoint: {type: "string", builtIn: "SDK::Endpoint"}
        UseFIPS: {type: "boolean", builtIn: "AWS::UseFIPS", required: true, default: false}
        Tier: {type: "string", documentation: "Which <tier> to use."}
        Shelf: {type: "string"}
    }
    rules: [
        {
            type: "endpoint"
            conditions: [{fn: "stringEquals", argv: [{ref: "Tier"}, "raw"]}]
            endpoint: {
                url: {ref: "Endpoint"}
                headers: {"x-tier": ["{Tier}", "{{quoted}} \"text\""]}
                properties: {
                    authSchemes: [
                        {name: "unknown"}
                        {name: "sigv4", signingName: "s3", signingRegion: "mars-1", disableDoubleEncoding: true}
                    ]
                }
            }
        }
        {
            type: "endpoint"
            conditions: [{fn: "stringEquals", argv: [{ref: "Tier"}, "worldwide"]}]
            endpoint: {url: {ref: "Endpoint"}, properties: {authSchemes: [{name: "sigv4a", signingRegionSet: ["*"]}]}}
        }
        {type: "endpoint", conditions: [{fn: "isSet", argv: [{ref: "Endpoint"}]}], endpoint: {url: {ref: "Endpoint"}}}
        {type: "error", conditions: [{fn: "not", argv: [{fn: "isSet", argv: [{ref: "Region"}]}]}], error: "No region"}
        {
            type: "endpoint"
            conditions: [
                {fn: "ite", argv: [{ref: "UseFIPS"}, "-fips", ""], assign: "fips"}
                {fn: "coalesce", argv: [{ref: "Shelf"}, "any"], assign: "class"}
                {fn: "aws.partition", argv: [{ref: "Region"}], assign: "partition"}
            ]
            endpoint: {url: "https://{class}.vault{fips}.{Region}.{partition#name}.test/v1"}
        }
    ]
)
service Vault {
    version: "1"
    operations: [Send, Put, Post, PutUnsigned, Get, Describe, Greet, GreetByToken, GreetWorld, Publish]
}

/// Has no checksum, and any path, query and headers.
@idempotent
@http(method: "PUT", uri: "/send/{path+}")
operation Send {
    input := {
        @required
        @httpLabel
        path: String

        @httpQueryParams
        query: Queries

        @httpPrefixHeaders("x-my-")
        headers: Headers

        @httpPayload
        body: Blob
    }
}

@idempotent
@http(method: "PUT", uri: "/put")
@httpChecksum(requestAlgorithmMember: "algorithm")
operation Put {
    input := {
        @httpHeader("x-algorithm")
        algorithm: Algorithm

        @httpHeader("x-amz-checksum-sha256")
        sha256: String

        @httpPayload
        body: Bytes = ""
    }
}

/// Its bodies are in memory, and the members that choose its checksums are no headers.
@http(method: "POST", uri: "/get/{answer}")
@requestCompression(encodings: ["gzip"])
@httpChecksum(
    requestChecksumRequired: true
    requestAlgorithmMember: "algorithm"
    requestValidationModeMember: "mode"
    responseAlgorithms: ["CRC32"]
)
operation Post {
    input := {
        @required
        @httpLabel
        answer: String

        algorithm: Algorithm
        mode: Mode
        text: String
    }

    output := {
        @httpPayload
        body: Blob
    }
}

@idempotent
@aws.auth#unsignedPayload
@http(method: "PUT", uri: "/unsigned")
operation PutUnsigned {
    input := {
        @httpPayload
        body: Bytes = ""
    }
}

@readonly
@http(method: "GET", uri: "/get/{answer}")
@httpChecksum(
    requestValidationModeMember: "mode"
    responseAlgorithms: ["CRC32", "CRC32C", "CRC64NVME", "SHA1", "SHA256"]
)
operation Get {
    input := {
        @required
        @httpLabel
        answer: String

        @httpHeader("x-mode")
        mode: Mode
    }

    output := {
        @httpPayload
        body: Bytes = ""
    }
}

@readonly
@http(method: "GET", uri: "/describe/{shelf}")
@waitable(
    Ready: {
        minDelay: 2
        maxDelay: 16
        acceptors: [
            {state: "success", matcher: {output: {path: "state", expected: "ready", comparator: "stringEquals"}}}
            {
                state: "failure"
                matcher: {output: {path: "state", expected: "broken", comparator: "stringEquals"}}
                message: "reason"
            }
            {state: "retry", matcher: {errorType: "example.vault#Missing"}}
            {state: "retry", matcher: {errorType: "Unmodelled"}}
        ]
    }
    Gone: {acceptors: [{state: "success", matcher: {errorType: "Missing"}}], deprecated: false}
)
operation Describe {
    input := {
        @required
        @httpLabel
        @contextParam(name: "Shelf")
        shelf: String
    }

    output := {
        state: String
        reason: String
    }

    errors: [Missing]
}

@readonly
@auth([])
@http(method: "GET", uri: "/greet")
@waitable(Up: {acceptors: [{state: "success", matcher: {success: true}}], deprecated: true})
operation Greet {}

@readonly
@auth([httpBearerAuth, aws.auth#sigv4])
@http(method: "GET", uri: "/greet:token")
operation GreetByToken {}

@readonly
@auth([aws.auth#sigv4a])
@http(method: "GET", uri: "/greet:world")
operation GreetWorld {}

@http(method: "POST", uri: "/publish")
operation Publish {
    input := {
        @httpPayload
        notes: Notes
    }
}

@streaming
union Notes {
    note: Note
}

structure Note {
    text: String
}

@error("client")
@httpError(404)
structure Missing {}

@streaming
blob Bytes

enum Algorithm {
    CRC32
    CRC32C
    CRC64NVME
    SHA1
    SHA256
}

enum Mode {
    ENABLED
}

map Queries {
    key: String
    value: Texts
}

map Headers {
    key: String
    value: String
}

list Texts {
    member: String
}
