"""The types of AWSSDK.Core, and a few of .NET, that generated code names."""

import csast as cs

AWS_CONFIGS = cs.named("Amazon.AWSConfigs")
AWS_CREDENTIALS = cs.named("Amazon.Runtime.AWSCredentials")
AWS_PROPERTY = cs.named("Amazon.Runtime.Internal.AWSPropertyAttribute")
CLIENT_CONFIG = cs.named("Amazon.Runtime.ClientConfig")
CONSTANT_CLASS = cs.named("Amazon.Runtime.ConstantClass")
CONSTANT_COMPARER = cs.named("Amazon.Runtime.ConstantClassComparerAttribute")
CONSTANT_COMPARER_KIND = cs.named("Amazon.Runtime.ConstantClassComparerKind")
DEFAULTS = cs.named("Amazon.Runtime.IDefaultConfiguration")
DEFAULTS_MODE = cs.named("Amazon.Runtime.DefaultConfigurationMode")
DEFAULTS_PROVIDER = cs.named("Amazon.Runtime.Internal.DefaultConfigurationProvider")
DOCUMENT = cs.named("Amazon.Runtime.Documents.Document")
ENDPOINT = cs.named("Amazon.Runtime.Endpoints.Endpoint")
ENDPOINT_PARAMETERS = cs.named("Amazon.Runtime.Endpoints.ServiceOperationEndpointParameters")
ERROR_TYPE = cs.named("Amazon.Runtime.ErrorType")
PAGINATED_ENUMERABLE = cs.named("Amazon.Runtime.IPaginatedEnumerable")
REGION_ENDPOINT = cs.named("Amazon.RegionEndpoint")
RETRYABLE_DETAILS = cs.named("Amazon.Runtime.RetryableDetails")
RUNTIME_PIPELINE = cs.named("Amazon.Runtime.Internal.RuntimePipeline")
SDK_UTILS = cs.named("Amazon.Util.Internal.InternalSDKUtils")
SERVICE = cs.named("Amazon.Runtime.IAmazonService")
SERVICE_CLIENT = cs.named("Amazon.Runtime.AmazonServiceClient")
SERVICE_EXCEPTION = cs.named("Amazon.Runtime.AmazonServiceException")
SERVICE_METADATA = cs.named("Amazon.Runtime.Internal.IServiceMetadata")
WEB_SERVICE_REQUEST = cs.named("Amazon.Runtime.AmazonWebServiceRequest")
WEB_SERVICE_RESPONSE = cs.named("Amazon.Runtime.AmazonWebServiceResponse")

ANY_EVENT_MESSAGE = cs.named("Amazon.Runtime.EventStreams.IEventStreamMessage")
EVENT = cs.named("Amazon.Runtime.EventStreams.IEventStreamEvent")
EVENT_CONTEXT = cs.named("Amazon.Runtime.EventStreams.EventInputStreamContext")
EVENT_CONTEXT_OWNER = cs.named("Amazon.Runtime.EventStreams.IEventInputStreamContextOwner")
EVENT_MESSAGE = cs.named("Amazon.Runtime.EventStreams.EventStreamMessage")
EVENT_OUTPUT_STREAM = cs.named("Amazon.Runtime.EventStreams.Internal.EnumerableEventOutputStream")
EVENT_RECEIVED_ARGS = cs.named("Amazon.Runtime.EventStreams.EventStreamEventReceivedArgs")
EVENT_STREAM_DECODER = cs.named("Amazon.Runtime.EventStreams.Internal.IEventStreamDecoder")
EVENT_STREAM_EXCEPTION = cs.named("Amazon.Runtime.EventStreams.Internal.EventStreamException")
INITIAL_RESPONSE_EVENT = cs.named("Amazon.Runtime.EventStreams.Internal.InitialResponseEvent")
UNKNOWN_EVENT = cs.named("Amazon.Runtime.EventStreams.Internal.UnknownEventStreamEvent")

ANY_DICTIONARY = cs.named("System.Collections.Generic.IDictionary")
EVENT_HANDLER = cs.named("System.EventHandler")
FUNC = cs.named("System.Func")
NOT_IMPLEMENTED = cs.named("System.NotImplementedException")

# What AWSSDK.Core declares directly in the Amazon namespace, which encloses the generated ones.
AMAZON_TYPES = (
    "Arn",
    "AWSConfigs",
    "LoggingOptions",
    "LogMetricsFormatOption",
    "Profile",
    "RegionEndpoint",
    "ResponseLoggingOption",
)

# A client's files import these namespaces beside the model's, from which they name requests, responses and exceptions.
_RUNTIME_TYPES = """
    AmazonAccountIdException AmazonClientException AmazonDateTimeUnmarshallingException AmazonServiceException
    AmazonUnmarshallingException AmazonWebServiceRequest AmazonWebServiceResponse AWSCommonRuntimeException
    FederatedAuthenticationCancelledException FederatedAuthenticationFailureException ProcessAWSCredentialException
    SignatureException Internal.DefaultRequest Internal.ErrorResponse Internal.HttpErrorResponseException
    Internal.IAmazonWebServiceRequest Internal.IRequest
"""
CORE_TYPES = (
    *(f"Amazon.{name}" for name in AMAZON_TYPES),
    *(f"Amazon.Runtime.{name}" for name in _RUNTIME_TYPES.split()),
)
