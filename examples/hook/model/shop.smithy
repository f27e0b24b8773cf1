$version: "2"

namespace shop

structure Order {
    @required
    id: String

    address: Address
}

structure Address {
    city: String
}
