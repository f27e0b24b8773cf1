$version: "2"

namespace example.depot

use aws.api#service
use aws.auth#sigv4
use aws.auth#unsignedPayload
use aws.protocols#restJson1

/// Keeps parcels.
@service(sdkId: "Parcel Depot", endpointPrefix: "parcels")
@sigv4(name: "depot")
@httpBearerAuth
@restJson1
@paginated(inputToken: "token", outputToken: "next")
service Depot {
    version: "2025-01-01 bêta"
    operations: [
        PutParcel, DeleteParcels, ListParcels, Upload, Download, Ping, WhoAmI, Restock, SendLog, SendManifest
        Search, Scan
    ]
    errors: [BusyFault]
}

@idempotent
@http(method: "PUT", uri: "/shelves/{shelf}/parcels/{path+}?mode=full")
operation PutParcel {
    input := {
        @required
        @httpLabel
        shelf: String

        @required
        @httpLabel
        path: String

        @httpQueryParams
        options: Labels

        @httpPrefixHeaders("x-meta-")
        metadata: Labels

        @idempotencyToken
        requestToken: String

        priority: Integer = 5

        parcel: Parcel
    }

    output := {
        @required
        parcel: Parcel

        notes: Names
    }

    errors: [ShelfFull]
}

@idempotent
@suppress(["HttpMethodSemantics"])
@http(method: "DELETE", uri: "/parcels")
operation DeleteParcels {
    input := {
        names: Names
    }
}

@readonly
@paginated(items: "page.parcels")
@http(method: "GET", uri: "/parcels")
operation ListParcels {
    input := {
        @httpQuery("token")
        token: String
    }

    output := {
        next: String
        page: Page
    }
}

@httpChecksumRequired
@unsignedPayload
@http(method: "POST", uri: "/content")
operation Upload {
    input := {
        @required
        @httpPayload
        content: Content
    }
}

@readonly
@http(method: "GET", uri: "/content")
operation Download {
    output := {
        @required
        @httpPayload
        content: Content

        @httpHeader("Content-Length")
        contentLength: Long
    }
}

@http(method: "POST", uri: "/stock")
operation Restock {
    input := {
        @required
        names: Names

        @required
        labels: Labels

        notes: Names
    }
}

@requestCompression(encodings: ["gzip"])
@http(method: "POST", uri: "/log")
operation SendLog {
    input := {
        @httpHeader("Content-Encoding")
        encoding: String

        @httpPayload
        text: Blob
    }
}

@requestCompression(encodings: ["gzip"])
@http(method: "POST", uri: "/manifest")
operation SendManifest {
    input := {
        @required
        @httpPayload
        content: Content
    }
}

@http(method: "POST", uri: "/search?view=top%20ten&exact")
operation Search {
    input := {
        @httpQuery("sort")
        sort: Names

        @httpHeader("Content-Language")
        language: String

        @httpHeader("Content-Type")
        type: String

        @httpPayload
        text: Blob
    }

    output := {
        @httpHeader("X-Tag")
        tags: Names

        @httpHeader("Content-Language")
        language: String

        @httpHeader("X-Sent")
        sent: Timestamp

        @httpPrefixHeaders("x-meta-")
        metadata: Labels
    }
}

@paginated
@http(method: "POST", uri: "/scan")
operation Scan {
    input := {
        token: Key
    }

    output := {
        next: Key

        @required
        names: Names

        @required
        parcel: Parcel

        @required
        summary: String
    }
}

@auth([])
@readonly
@http(method: "GET", uri: "/ping")
operation Ping {}

@auth([httpBearerAuth])
@readonly
@http(method: "GET", uri: "/me")
operation WhoAmI {}

structure Page {
    parcels: Parcels
}

structure Parcel {
    @required
    name: String

    weight: Double = 1.5
    scale: Scale
    price: BigDecimal
    sent: Timestamp
    tags: Names
    labels: Labels
    wrapping: Wrapping
    extra: Document
}

union Wrapping {
    none: Unit
    layers: Names
}

enum Scale {
    MILLI = "m"
    MEGA = "M"
}

@error("client")
@httpError(409)
structure ShelfFull {
    message: String
    capacity: Integer

    @httpHeader("Retry-After")
    wait: Integer
}

@error("client")
@retryable
@httpError(423)
structure BusyFault {}

@streaming
blob Content

list Names {
    member: String
}

list Parcels {
    member: Parcel
}

map Key {
    key: String
    value: Wrapping
}

map Labels {
    key: String
    value: String
}
