$version: "2"

namespace test.ledger

@aws.protocols#restXml
service XmlLedger {
    version: "2024-01-01"
    operations: [Post, Select, Store]
}

@aws.protocols#awsQuery
@xmlNamespace(uri: "https://example.com/ledger")
service QueryLedger {
    version: "2024-01-01"
    operations: [Post]
}

@aws.protocols#ec2Query
@xmlNamespace(uri: "https://example.com/ledger")
service Ec2Ledger {
    version: "2024-01-01"
    operations: [Post]
}

@aws.protocols#restJson1
service JsonLedger {
    operations: [Store]
}

@http(method: "POST", uri: "/entries")
operation Post {
    input := with [Content] {}
    output := with [Content] {}
    errors: [Overdrawn]
}

@http(method: "POST", uri: "/select")
operation Select {
    output := {
        @httpPayload
        events: Selection
    }
}

@http(method: "POST", uri: "/store")
operation Store {
    input := {
        @required
        @httpPayload
        body: Bytes

        @httpHeader("Content-Length")
        length: Long
    }
    output := {
        @httpHeader("Expires")
        expires: Timestamp
    }
}

@streaming
blob Bytes

@streaming
union Selection {
    entry: Entry
}

@mixin
structure Content {
    text: String
    count: Integer
    entry: Entry
    choice: Choice

    @xmlFlattened
    @xmlName("tag")
    tags: Names

    sparse: SparseNames
}

@xmlName("entry")
structure Entry {
    @xmlAttribute
    id: String

    @xmlName("entry")
    inner: Entry
}

union Choice {
    one: String
    two: String
}

list Names {
    member: String
}

@sparse
list SparseNames {
    member: String
}

@aws.protocols#awsQueryError(code: "Account.Overdrawn", httpResponseCode: 400)
@error("client")
structure Overdrawn {
    message: String
    by: Integer
}
