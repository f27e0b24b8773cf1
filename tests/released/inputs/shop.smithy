$version: "2"

namespace example.shop

structure Order {
    @required
    id: String

    address: Address
}

structure Address {
    city: String
}
