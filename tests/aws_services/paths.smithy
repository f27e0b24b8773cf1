$version: "2"

namespace example.paths

service Paths {
    operations: [Look]
}

// test_compiled.py gives this its waiters.
operation Look {
    input := {
        names: Names
        count: Integer
    }

    output := {
        text: String

        @required
        color: Color

        @required
        size: Integer

        @required
        on: Boolean

        flag: Boolean
        level: Level
        small: Byte
        big: BigInteger
        exact: BigDecimal
        ratio: Float
        when: Timestamp
        data: Blob
        names: Names
        sparse: SparseColors
        colors: Colors
        numbers: Numbers
        flags: Flags
        grid: Grid
        parts: Parts
        byName: PartsByName
        byColor: NumbersByColor
        choice: Choice
        choices: Choices
        pair: Pair
        toString: String
        other: Pair
        any: Document
        notes: Notes
    }
}

structure Part {
    name: String

    @required
    color: Color

    size: Long
    parts: Parts
    note: Document
}

structure Pair {
    a: String
    b: String
}

union Choice {
    text: String
    color: Color
    size: Integer
    on: Boolean
    part: Part
}

enum Color {
    RED = "red"
}

intEnum Level {
    ONE = 1
}

list Names {
    member: String
}

list Colors {
    member: Color
}

@sparse
list SparseColors {
    member: Color
}

list Numbers {
    member: Integer
}

list Flags {
    member: Boolean
}

list Grid {
    member: Colors
}

list Parts {
    member: Part
}

list Notes {
    member: Document
}

list Choices {
    member: Choice
}

map PartsByName {
    key: String
    value: Part
}

map NumbersByColor {
    key: Color
    value: Integer
}
