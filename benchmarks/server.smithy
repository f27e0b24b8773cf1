$version: "2"

namespace bench

@aws.protocols#restJson1
service Orders {
    operations: [GetOrder, PutOrder]
}

@readonly
@http(method: "GET", uri: "/orders/{id}")
operation GetOrder {
    input := {
        @required
        @httpLabel
        @length(max: 40)
        id: String

        @httpQuery("lines")
        @range(min: 0, max: 100)
        lines: Integer
    }
    output: Order
}

@idempotent
@http(method: "PUT", uri: "/orders/{id}")
operation PutOrder {
    input := {
        @required
        @httpLabel
        @length(max: 40)
        id: String

        @required
        @length(min: 1, max: 100)
        customer: String

        @required
        lines: Lines
    }
    output: Order
}

structure Order {
    @required
    id: String

    @required
    customer: String

    @required
    lines: Lines
}

list Lines {
    member: Line
}

structure Line {
    @required
    @pattern("^[A-Z]{3}-[0-9]+$")
    sku: String

    @required
    @range(min: 1)
    quantity: Integer

    @required
    price: Double
}
