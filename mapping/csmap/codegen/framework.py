""".NET's own types, as the mappers name them."""

import csast as cs

CANCELLATION_TOKEN = cs.named("System.Threading.CancellationToken")
CONVERT = cs.named("System.Convert")
DATE_TIME = cs.named("System.DateTime")
DATE_TIME_KIND = cs.named("System.DateTimeKind")
DICTIONARY = cs.named("System.Collections.Generic.Dictionary")
DISPOSABLE = cs.named("System.IDisposable")
EXCEPTION = cs.named("System.Exception")
GC = cs.named("System.GC")
GUID = cs.named("System.Guid")
HTTP_STATUS_CODE = cs.named("System.Net.HttpStatusCode")
KEY_VALUE_PAIR = cs.named("System.Collections.Generic.KeyValuePair")
LIST = cs.named("System.Collections.Generic.List")
MEMORY_STREAM = cs.named("System.IO.MemoryStream")
READ_ONLY_COLLECTION = cs.named("System.Collections.ObjectModel.ReadOnlyCollection")
STREAM = cs.named("System.IO.Stream")
TASK = cs.named("System.Threading.Tasks.Task")

INVARIANT_CULTURE = cs.named("System.Globalization.CultureInfo").member("InvariantCulture")
CANCELLATION_PARAMETER = cs.parameter("cancellationToken", CANCELLATION_TOKEN, cs.DEFAULT)
