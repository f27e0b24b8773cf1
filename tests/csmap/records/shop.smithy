$version: "2"

namespace test.shop

service Shop {
    operations: [Search]
}

operation Search {
    input := {
        limit: Integer = 10
        basket: Basket
    }

    errors: [NotFound, Denied, Busy]
}

/// A basket of *things*.
structure Basket {
    note: String

    /// Which basket.
    @required
    id: String

    tags: Tags
    photo: Blob
    counts: Counts
    lines: Lines
    status: Status
    payment: Payment
}

structure Line {
    @required
    sku: String

    @required
    quantity: Integer
}

structure Scalars {
    flag: Boolean
    tiny: Byte
    small: Short
    medium: Integer
    large: Long
    single: Float
    wide: Double
    huge: BigInteger
    exact: BigDecimal
    text: String
    bytes: Blob
    epoch: Timestamp

    @timestampFormat("date-time")
    iso: Timestamp

    @timestampFormat("http-date")
    http: Timestamp

    any: Document
    priority: Priority

    @jsonName("other \"name\" é")
    renamed: String

    gaps: Gaps
    holes: Holes
}

structure Defaults {
    @required
    ratio: Float = 0.1

    @required
    id: String

    @required
    tiny: Byte = -3

    @required
    price: BigDecimal = 19.99

    @required
    huge: BigInteger = -123456789012345678901234567890

    @required
    status: Status = "closed"

    @required
    priority: Priority = 2

    @required
    when: Timestamp = "2040-01-01T00:00:00.5Z"

    @required
    before: Timestamp = -1.25

    @required
    bytes: Blob = "aGk="

    @required
    tags: Tags = []

    @required
    counts: Counts = {}

    any: Document = 1.50
    nan: Double = "NaN"
    count: Integer = 7

    @clientOptional
    loose: Integer = 3
}

structure Everything {
    @required
    text: String

    @required
    when: Timestamp

    @required
    line: Line

    @required
    tags: Tags

    @required
    payment: Payment

    @required
    status: Status
}

structure Login {
    user: String
    password: Secret
    hints: Secrets
    byHint: SecretKeys
    card: Card
    mood: Mood
}

@sensitive
structure Card {
    number: String
}

@sensitive
enum Mood {
    GLUM
}

@sensitive
string Secret

structure Upload {
    @required
    body: Body
}

@streaming
blob Body

structure Chain {
    next: Chain
}

structure Ping {
    pong: Pong
    name: String
}

structure Pong {
    ping: Ping
    name: String
}

@deprecated(message: "Use Basket.", since: "2.0")
structure Cart {
    @deprecated
    size: Integer
}

union Payment {
    cash: Integer
    voucher: Tags
    pin: Secret
    free: Unit
}

enum Status {
    OPEN = "open"
    CLOSED = "closed"

    @internal
    AUDIT = "audit"
}

intEnum Priority {
    LOW = 1
    HIGH = 2
}

list Tags {
    @length(min: 1, max: 8)
    member: String
}

list Lines {
    member: Line
}

list Secrets {
    member: Secret
}

map SecretKeys {
    key: Secret
    value: Integer
}

map Counts {
    key: Status
    value: Integer
}

@sparse
list Gaps {
    member: Integer
}

@sparse
map Holes {
    key: String
    value: Tags
}

@error("client")
@httpError(404)
structure NotFound {
    @required
    id: String

    message: String
    source: String
}

@error("client")
structure Denied {
    message: Secret
}

@error("server")
@retryable(throttling: true)
structure Busy {}

@error("server")
structure Stray {
    Message: String
}

structure Alloyed {
    pet: Pet
    either: Either
    open: Open

    @required
    @alloy#nullable
    maybe: Integer

    @alloy#jsonUnknown
    rest: Documents
}

@alloy#discriminated("kind")
union Pet {
    cat: Cat
    none: Unit
}

structure Cat {
    lives: Integer

    @alloy#jsonUnknown
    rest: Documents
}

@alloy#untagged
union Either {
    status: Status
    text: String
    line: Line
    left: Left
    right: Right
}

structure Left {
    inner: Either

    @required
    left: Boolean
}

structure Right {
    inner: Either

    @required
    right: Boolean
}

union Open {
    text: String

    @alloy#jsonUnknown
    other: Document
}

map Documents {
    key: String
    value: Document
}

structure Patch {
    @alloy#nullable
    age: Integer

    @alloy#nullable
    name: String = "anon"

    @alloy#nullable
    labels: Documents = {}

    ageIsNull: Boolean
}

structure Ledger {
    @required
    body: Document

    notes: Documents
    totals: Totals
    byPriority: Priorities
    entry: Entry
    fault: Late
}

list Priorities {
    member: Priority
}

map Totals {
    key: Status
    value: Sums
}

@sparse
list Sums {
    member: BigInteger
}

union Entry {
    value: Line
    sum: BigInteger
    totals: Totals
    note: Document
    scalars: Scalars
    inner: Entry

    @jsonName("at")
    when: Timestamp
}

@error("client")
structure Late {
    @required
    status: Status = "closed"

    @required
    order: String

    days: BigInteger
}

structure Signup {
    @required
    username: String

    user_name: String = "guest"
}

@error("client")
structure Barred {
    requestID: String
    reason: String
}
