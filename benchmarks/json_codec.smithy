$version: "2"

namespace bench

structure Page {
    @required
    orders: Orders

    nextToken: String
}

structure Order {
    @required
    id: String

    @required
    customer: Customer

    @required
    @timestampFormat("date-time")
    placedAt: Timestamp

    @required
    total: Double

    @required
    lines: Lines

    isGift: Boolean
    note: String
    coupon: String
    tags: Tags
    attributes: Attributes
}

structure Customer {
    @required
    id: Long

    @required
    name: String

    email: String
}

structure Line {
    @required
    sku: String

    @required
    quantity: Integer

    @required
    price: Double
}

list Orders {
    member: Order
}

list Lines {
    member: Line
}

list Tags {
    member: String
}

map Attributes {
    key: String
    value: String
}
