$version: "2"

// As much of DynamoDB's API as these tests call, for a checkout that lacks the published model.
namespace example.dynamodb

@aws.api#service(sdkId: "DynamoDB", endpointPrefix: "dynamodb")
@aws.auth#sigv4(name: "dynamodb")
@aws.protocols#awsJson1_0
service DynamoDB_20120810 {
    version: "2012-08-10"
    operations: [PutItem, GetItem]
}

operation PutItem {
    input := {
        TableName: String
        Item: Attributes
    }
}

operation GetItem {
    input := {
        TableName: String
        Key: Attributes
    }
    output := {
        Item: Attributes
    }
}

union AttributeValue {
    S: String
    N: String
    B: Blob
    SS: Strings
    NS: Strings
    BS: Blobs
    M: Attributes
    L: Values
    NULL: Boolean
    BOOL: Boolean
}

map Attributes {
    key: String
    value: AttributeValue
}

list Values {
    member: AttributeValue
}

list Strings {
    member: String
}

list Blobs {
    member: Blob
}
