$version: "2"

namespace test.library

use aws.protocols#restJson1
use smithy.framework#ValidationException
use smithy.protocols#rpcv2Cbor

@restJson1
@httpApiKeyAuth(name: "X-Key", in: "header")
service Library {
    operations: [AddBook, ListBooks, GetBook, Lend, Shortcut, Browse, Scan, Upload, ListTags, ListNotes]
    errors: [ValidationException]
}

@rpcv2Cbor
@restJson1
service Archive {
    operations: [Scan]
}

@http(method: "POST", uri: "/books", code: 201)
operation AddBook {
    input := {
        @required
        @pattern("^[A-Z]")
        title: Secret
    }
    output := {
        @httpResponseCode
        status: Integer
    }
}

@readonly
@optionalAuth
@http(method: "GET", uri: "/books")
operation ListBooks {}

@readonly
@http(method: "GET", uri: "/books/{id}")
operation GetBook {
    input := {
        @required
        @httpLabel
        id: String

        @httpQuery("edition")
        edition: Integer
    }
    output: Book
    errors: [Missing]
}

apply GetBook @examples([
    {
        title: "A book\nin two lines"
        input: { id: "emma" }
        output: {
            title: "Emma \"1\""
            state: "IN"
            tags: ["a"]
            notes: ["a", null]
            shelves: { IN: { title: "Inner", state: "LOST" } }
            cover: { image: "aGk=" }
            added: "2020-01-02T03:04:05Z"
            extra: { list: [1, 2.5, true, null] }
        }
    }
    {
        title: "An edition"
        input: { id: "emma", edition: 2 }
        output: { title: "Emma 2", state: "IN" }
    }
    {
        title: "No such book"
        input: { id: "lost" }
        error: { shapeId: Missing, content: { message: "Gone.", id: "lost" } }
    }
])

@http(method: "POST", uri: "/lend")
operation Lend {}

@readonly
@auth([])
@http(method: "GET", uri: "/short", code: 302)
operation Shortcut {
    output := {
        @required
        @httpHeader("Location")
        location: String
    }
}

@readonly
@auth([])
@http(method: "GET", uri: "/browse")
operation Browse {}

@readonly
@http(method: "GET", uri: "/scan")
operation Scan {
    output := {
        @required
        @httpPayload
        data: Data

        @required
        @httpHeader("X-Name")
        name: String
    }
}

@readonly
@http(method: "GET", uri: "/tags")
@paginated(inputToken: "token", outputToken: "next", items: "tags")
@examples([
    { title: "Second page", input: { token: "2" }, output: { tags: ["b"], next: "3" } }
    { title: "First page", input: { size: 1 }, output: { tags: ["a"], next: "2" } }
])
operation ListTags {
    input := {
        @httpQuery("token")
        token: String

        @httpQuery("size")
        size: Integer
    }
    output := {
        @required
        tags: Tags

        next: String
    }
}

@readonly
@http(method: "GET", uri: "/notes")
@paginated(inputToken: "token", outputToken: "next")
@examples([{ title: "Names itself as the next", input: { token: "t" }, output: { notes: ["a"], next: "t" } }])
operation ListNotes {
    input := {
        @httpQuery("token")
        token: String = "start"
    }
    output := {
        notes: Notes

        @required
        next: String
    }
}

@requestCompression(encodings: ["gzip"])
@http(method: "POST", uri: "/upload")
operation Upload {
    input := {
        @required
        @httpPayload
        data: Data
    }
    output := {
        size: Long
    }
}

structure Book {
    @required
    title: String

    @required
    state: State

    tags: Tags
    states: States
    notes: Notes
    shelves: Shelves
    cover: Cover
    added: Timestamp
    extra: Document
}

enum State {
    IN
}

union Cover {
    image: Blob
    sameAs: Book
}

list Tags {
    member: String
}

list States {
    member: State
}

@sparse
list Notes {
    member: String
}

map Shelves {
    key: State
    value: Book
}

@sensitive
string Secret

@streaming
blob Data

@error("client")
@httpError(404)
structure Missing {
    message: String

    @required
    id: String
}
