$version: "2"

namespace test.depot

use aws.protocols#awsJson1_1
use aws.protocols#restJson1
use smithy.protocols#rpcv2Cbor

@restJson1
@httpBearerAuth
@httpBasicAuth
@httpApiKeyAuth(name: "X-Key", in: "header", scheme: "Key")
@paginated(inputToken: "token", outputToken: "page.next")
service Depot {
    operations: [
        GetItem
        GetSpecial
        GetSummary
        GetDetail
        GetFile
        GetFileOwner
        Order
        Charge
        Store
        Pipe
        Pack
        ListItems
        ListStock
        ListShelves
        Ping
        Check
        Regional
    ]
    errors: [Busy]
}

@restJson1
@rpcv2Cbor
@awsJson1_1
@httpApiKeyAuth(name: "api key", in: "query")
service Trio {
    operations: [Order]
}

@readonly
@http(method: "GET", uri: "/items/{id}")
operation GetItem {
    input := with [Identified] {}
    output: Echo
    errors: [Missing]
}

@readonly
@http(method: "GET", uri: "/items/special")
operation GetSpecial {
    output: Echo
}

@readonly
@http(method: "GET", uri: "/items/{id}?summary")
operation GetSummary {
    input := with [Identified] {}
    output: Echo
}

@readonly
@http(method: "GET", uri: "/items/{id}?view=detail&full")
operation GetDetail {
    input := with [Identified] {}
    output: Echo
}

@readonly
@http(method: "GET", uri: "/files/{id+}")
operation GetFile {
    input := with [Identified] {}
    output: Echo
}

@readonly
@http(method: "GET", uri: "/files/{id+}/owner")
operation GetFileOwner {
    input := with [Identified] {}
    output: Echo
}

@http(method: "POST", uri: "/orders", code: 201)
operation Order {
    input := {
        @idempotencyToken
        token: String

        @length(max: 5)
        note: String
    }
    output: Echo
    errors: [Missing]
}

@http(method: "POST", uri: "/charges")
@auth([httpBasicAuth])
operation Charge {
    input := {
        @httpHeader("X-Note")
        note: String
    }
    output := {
        @httpHeader("X-Note")
        note: String

        state: State
        payment: Payment

        @required
        total: Integer
    }
}

@idempotent
@http(method: "PUT", uri: "/store")
operation Store {
    input := {
        @required
        @httpPayload
        @length(min: 2)
        data: Data
    }
    output: Echo
}

@http(method: "POST", uri: "/pipe")
operation Pipe {
    output := {
        @required
        @httpPayload
        data: Data
    }
}

@http(method: "POST", uri: "/pack")
@requestCompression(encodings: ["gzip"])
operation Pack {
    input := {
        text: String
    }
    output: Echo
}

@readonly
@http(method: "GET", uri: "/items")
@paginated(items: "page.names")
operation ListItems {
    input := {
        @httpQuery("token")
        token: String
    }
    output := {
        page: Page
    }
}

@readonly
@http(method: "GET", uri: "/stock")
@paginated(outputToken: "next", items: "counts")
operation ListStock {
    input := {
        @httpQuery("token")
        token: String
    }
    output := {
        next: String
        counts: Counts
    }
}

@readonly
@http(method: "GET", uri: "/shelves")
@paginated(outputToken: "next")
operation ListShelves {
    input := {
        @httpQuery("token")
        token: String
    }
    output := {
        next: String = "0"
    }
}

@auth([])
@http(method: "POST", uri: "/ping", code: 204)
operation Ping {}

@http(method: "POST", uri: "/check")
operation Check {
    input := {
        @pattern("^\\d+$")
        digits: String

        @pattern("^\\p{Alnum}[\\w-_]*$")
        java: String

        @pattern("^[\\p{Print}&&[^|]]++\\x{21}$")
        subtracted: String

        @pattern("^\\p{InNoSuchBlock}$")
        unparsable: String

        @pattern("^(?!x)(a+)+$")
        slow: String

        @pattern("^((a+)+b|a+!)$")
        explosive: String

        @range(min: 1)
        limit: Integer = 0

        pins: Pins
        tree: Tree
    }
}

@readonly
@http(method: "GET", uri: "/r%C3%A9gion%20al/a:b*/")
@endpoint(hostPrefix: "{region}.data.")
operation Regional {
    input := {
        @required
        @hostLabel
        @httpQuery("region")
        region: String
    }
}

@mixin
structure Identified {
    @required
    @httpLabel
    id: String
}

structure Echo {
    text: String
}

structure Page {
    next: String
    names: Names
}

structure Tree {
    child: Tree
    leaf: Leaf
}

structure Leaf {
    @required
    state: State
}

list Names {
    member: String
}

map Counts {
    key: String
    value: Integer
}

map Pins {
    key: Owner

    @range(max: 9)
    value: Integer
}

@sensitive
string Owner

enum State {
    OPEN
}

union Payment {
    cash: Integer
}

@streaming
blob Data

@error("client")
@httpError(404)
structure Missing {
    message: String
}

@error("server")
@retryable
structure Busy {}
