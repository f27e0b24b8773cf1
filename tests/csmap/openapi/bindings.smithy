$version: "2"

namespace example.bindings

/// Every HTTP binding and every type. Most operations answer with what they were sent.
@title("Bindings")
@aws.protocols#restJson1
service Bindings {
    version: "2024-01-01"
    operations: [
        Labels, Greedy, Query, Headers, Body, BlobPayload, TextPayload, StructurePayload, UnionPayload
        DocumentPayload, StreamPayload, ChooseStatus, Fail, Forget, Peek, Choices
    ]
}

/// The same operations under alloy's rules.
@alloy#simpleRestJson
service AlloyBindings {
    operations: [Labels, Query, Headers, Body, BlobPayload, TextPayload, UnionPayload, Fail, Choices]
}

@readonly
@http(method: "GET", uri: "/labels/{text}/{count}/{flag}/{moment}/{ratio}/{colour}")
operation Labels {
    input: LabelValues
    output: LabelValues
}

structure LabelValues {
    @required @httpLabel @length(max: 12) text: String
    @required @httpLabel count: Short
    @required @httpLabel flag: Boolean
    @required @httpLabel moment: Timestamp
    @required @httpLabel ratio: Double
    @required @httpLabel colour: Colour
}

@readonly
@http(method: "GET", uri: "/files/{path+}?mode=raw")
operation Greedy {
    input: GreedyValues
    output: GreedyValues
}

structure GreedyValues {
    @required @httpLabel path: String
}

@readonly
@http(method: "GET", uri: "/query")
operation Query {
    input: QueryValues
    output: QueryValues
}

structure QueryValues {
    @required @httpQuery("q") @pattern("^[a-z]+$") text: String
    @httpQuery("size") @range(min: 1, max: 50) size: Integer = 10
    @httpQuery("tag") tags: Words
    @httpQuery("since") since: Timestamp
    @httpQuery("level") level: Level
    @httpQueryParams rest: Entries
}

@http(method: "POST", uri: "/headers")
operation Headers {
    input: HeaderValues
    output: HeaderValues
}

structure HeaderValues {
    @required @httpHeader("X-Count") count: Long
    @httpHeader("X-Text") text: String
    @httpHeader("X-Flag") flag: Boolean
    @httpHeader("X-Colour") colour: Colour
    @httpHeader("X-Words") words: Words
    @httpHeader("X-Moment") moment: Timestamp
    @httpHeader("X-Json") json: JsonText
    @httpPrefixHeaders("X-Meta-") meta: Entries
    note: String
}

@idempotent
@http(method: "PUT", uri: "/body", code: 201)
@examples([
    {
        title: "Round trip"
        input: { id: "a1", bytes: "aGk=", epoch: "2020-01-02T03:04:05.5Z", iso: 1577934245, choice: { text: "x" } }
        output: { id: "a1" }
    }
])
operation Body {
    input: BodyValues
    output: BodyValues
}

structure BodyValues {
    @required @jsonName("ID") @length(min: 1, max: 8) id: String
    @length(max: 10) bytes: Blob
    tiny: Byte
    big: BigInteger
    @range(min: -1000.5, max: 1000.5) exact: BigDecimal
    single: Float
    @range(min: 0) positive: Double
    @range(min: 5, max: 9) zeroByDefault: Integer = 0
    @timestampFormat("epoch-seconds") epoch: Timestamp
    @timestampFormat("date-time") iso: Timestamp
    @timestampFormat("http-date") date: Timestamp
    anything: Document
    colour: Colour = "red"
    level: Level
    unique: UniqueWords
    holes: Holes
    grid: Grid
    byColour: ByColour
    choice: Choice
    node: Node
}

@http(method: "POST", uri: "/payload/blob")
operation BlobPayload {
    input: BlobValues
    output: BlobValues
}

structure BlobValues {
    @httpPayload data: Blob
}

@http(method: "POST", uri: "/payload/text")
operation TextPayload {
    input: TextValues
    output: TextValues
}

structure TextValues {
    @required @httpPayload text: String
}

@http(method: "POST", uri: "/payload/structure")
operation StructurePayload {
    input: StructureValues
    output: StructureValues
}

structure StructureValues {
    @httpPayload node: Node
}

@http(method: "POST", uri: "/payload/union")
operation UnionPayload {
    input: UnionValues
    output: UnionValues
}

structure UnionValues {
    @required @httpPayload choice: Choice
}

@http(method: "POST", uri: "/payload/document")
operation DocumentPayload {
    input: DocumentValues
    output: DocumentValues
}

structure DocumentValues {
    @httpPayload anything: Document
}

@http(method: "POST", uri: "/payload/stream")
operation StreamPayload {
    input: StreamValues
    output: StreamValues
}

structure StreamValues {
    @required @httpPayload data: Picture
}

@http(method: "POST", uri: "/status")
operation ChooseStatus {
    input: StatusValues
    output: StatusValues
}

structure StatusValues {
    @required @httpResponseCode @range(min: 200, max: 203) status: Integer
}

@http(method: "POST", uri: "/fail")
operation Fail {
    input := {
        @required @httpQuery("how") how: Colour
    }
    errors: [Missing, Locked, Refused]
}

@idempotent
@http(method: "DELETE", uri: "/things/{id}", code: 204)
operation Forget {
    input := {
        @required @httpLabel id: String
    }
}

@readonly
@http(method: "HEAD", uri: "/things/{name}")
operation Peek {
    input := {
        @required @httpLabel name: String
    }
    output := {
        @required @httpHeader("X-Length") length: Integer
    }
}

@http(method: "POST", uri: "/choices")
operation Choices {
    input: ChoiceValues
    output: ChoiceValues
}

structure ChoiceValues {
    tagged: Tagged
    untagged: Untagged
    @alloy#nullable maybe: String
    id: alloy#UUID
}

@error("client") @httpError(404)
structure Missing {
    @required message: String
}

@error("client") @httpError(404)
structure Locked {
    @required @httpHeader("Retry-After") seconds: Integer
}

@error("client")
structure Refused {
    @required reason: Level
}

enum Colour {
    RED = "red"
    GREEN = "green"
    BLUE = "blue"
}

intEnum Level {
    LOW = 1
    HIGH = 2
}

union Choice {
    text: String
    @jsonName("n") number: Integer
    nothing: Unit
}

@alloy#discriminated("kind")
union Tagged {
    node: Node
    nothing: Unit
}

@alloy#untagged
union Untagged {
    text: String
    words: Words
}

structure Node {
    name: String
    next: Node
}

list Words { member: String }

@uniqueItems @length(max: 3)
list UniqueWords { member: String }

@sparse
list Holes { member: Colour }

list Grid { member: Words }

map Entries { key: String, value: String }

@sparse
map ByColour { key: Colour, value: Integer }

@mediaType("application/json")
string JsonText

@streaming @mediaType("image/png")
blob Picture
