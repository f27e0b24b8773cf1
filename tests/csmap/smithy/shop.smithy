$version: "2"
$operationInputSuffix: "Request"

metadata owners = [{team: "shop", since: 2024}]

namespace example.shop

use alloy#UUID
use alloy#discriminated
use aws.api#service
use aws.auth#sigv4
use aws.protocols#awsQueryError
use aws.protocols#restJson1
use smithy.framework#ValidationException

/// Sells things: café, 日本茶.
@restJson1
@service(sdkId: "Shop", endpointPrefix: "shop")
@sigv4(name: "shop")
@httpApiKeyAuth(name: "x-key", in: "header")
@auth([sigv4, httpApiKeyAuth])
@paginated(inputToken: "after", outputToken: "next")
service Shop {
    version: "2026-01-01"
    resources: [Item]
    operations: [Upload]
    errors: [ValidationException]
    rename: {"example.shop#Offer": "Deal"}
}

resource Item {
    identifiers: {id: UUID}
    properties: {price: Price}
    read: GetItem
    list: ListItems
}

@readonly
@http(method: "GET", uri: "/items/{id}?full=true", code: 200)
operation GetItem {
    input := for Item with [Traced] {
        @required
        @httpLabel
        $id
    }
    output := for Item {
        $price
    }
    errors: [Gone]
}

@readonly
@http(method: "GET", uri: "/items")
@paginated(items: "offers", pageSize: "size")
operation ListItems {
    input := with [Traced] {
        @httpQuery("after")
        after: String

        @httpQuery("size")
        @range(min: 1, max: 100)
        size: Integer = 20

        @httpQueryParams
        filters: Labels
    }
    output := {
        next: String
        offers: Offers = []
    }
}

@http(method: "PUT", uri: "/files/{path+}")
@endpoint(hostPrefix: "{tenant}.files.")
@requestCompression(encodings: ["gzip"])
operation Upload {
    input := {
        @required
        @httpLabel
        path: String

        @required
        @hostLabel
        @httpHeader("x-tenant")
        tenant: String

        @httpPrefixHeaders("x-label-")
        labels: Labels

        @httpPayload
        content: Content = ""
    }
}

@mixin
structure Traced {
    @httpHeader("x-trace")
    @idempotencyToken
    trace: String
}

@error("client")
@httpError(410)
@retryable(throttling: false)
@awsQueryError(code: "Gone", httpResponseCode: 410)
structure Gone {
    message: String
}

@discriminated("kind")
union Offer {
    sale: Sale
    none: Unit
}

@documentation("""
    A price cut.

      Indented, with a \"quote\".
    """)
@reviewed(by: ["ops"], weight: 0.5)
structure Sale {
    @jsonName("ends_at")
    @timestampFormat("date-time")
    until: Timestamp = "2030-01-01T00:00:00Z"

    @deprecated(message: "Use level.", since: "2")
    size: Size = "s"

    level: Level = 1
    colour: Colour
    code: Code = "AB"
    ratio: Double = 0.25
    stock: BigInteger = 12345678901234567890123
    extra: Document = {}
    better: Sale
}

@trait
structure reviewed {
    @required
    by: Names

    weight: Float
}

enum Size {
    SMALL = "s"
    LARGE
}

intEnum Level {
    LOW = 1
    HIGH = 2
}

@enum([{value: "red", name: "RED", documentation: "Warm.", deprecated: true}])
string Colour

@length(min: 2, max: 4)
@pattern("^[A-Z]+$")
string Code

@range(min: 0.01)
bigDecimal Price

@streaming
@mediaType("image/png")
blob Content

@sparse
list Offers {
    member: Offer
}

@uniqueItems
list Names {
    member: String
}

map Labels {
    key: String
    value: String
}

apply GetItemRequest$trace @documentation("Follows a call.")
