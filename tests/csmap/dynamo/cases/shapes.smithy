$version: "2"

namespace example.stored

structure Drawing {
    @required
    id: String

    @required
    URL: String

    status: Status

    @required
    layer: Layer = 1

    title: String = "untitled"

    notes: Notes = []

    shapes: Figures

    counts: Counts

    parent: Drawing

    extra: Document

    created: Timestamp

    thumbnail: Blob

    tiny: Byte

    huge: BigInteger

    exact: BigDecimal

    @deprecated
    ratio: Float
}

enum Status {
    IN_REVIEW = "in review"
}

intEnum Layer {
    BACK = 1
    FRONT = 2
}

@sparse
list Notes {
    member: Status
}

list Figures {
    member: Figure
}

map Counts {
    key: Status
    value: Notes
}

union Figure {
    circle: Circle
    label: String
    group: Figures
    nothing: Unit
}

structure Circle {
    @required
    radius: Double
}
