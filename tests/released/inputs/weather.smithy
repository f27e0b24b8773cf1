$version: "2"

namespace example.weather

use aws.protocols#restJson1

/// Tells the weather in cities.
@restJson1
service Weather {
    operations: [GetForecast]
}

/// Gives today's forecast for a city.
@readonly
@http(method: "GET", uri: "/cities/{city}/forecast")
operation GetForecast {
    input := {
        @required
        @httpLabel
        @length(min: 2, max: 60)
        city: String
    }

    output := {
        @required
        sky: Sky

        @required
        celsius: Float

        warnings: Warnings
    }

    errors: [NoSuchCity]
}

enum Sky {
    SUNNY
    CLOUDY
    RAINY
}

list Warnings {
    member: String
}

@error("client")
@httpError(404)
structure NoSuchCity {
    message: String
}
