"""Compares generated SQS, SNS and Glacier libraries, by reflection, with the assemblies that AWS ships."""

import json
import re
from collections import Counter
from pathlib import Path

import pytest

import csmap.aws
from csmap import smithy
from csmap.options import Options
from tests.generated import write_plan

HERE = Path(__file__).parent
# The SDK's name for SNS is set by hand in its metadata, which is what the base name option is for.
SERVICES = {"sqs": "SQS", "sns": "SimpleNotificationService", "glacier": "Glacier"}

# Each cause is a pattern for `Namespace.Type::member ours | shipped`, where None is a side that lacks the member.
# They were traced in aws/aws-sdk-net: generator/ServiceModels/*/*.customizations*.json and sdk/src/Services/*/Custom.
CAUSES = {
    "Convenience constructors and overloads": [
        r"\.Model\.\w+::new\(.+\) None \| constructor",
        r"(Client|IAmazon\w+)::(?!AuthorizeS3|FindTopic|SubscribeQueue)\w+Async\((?!\w+Request request).*\) None \|",
    ],
    "Hand-written classes, methods and properties": [
        r"(Client|IAmazon\w+)::(AuthorizeS3|FindTopic|SubscribeQueue)\w*Async\(.+\) None \|",
        r"SQS\.Model\.GetQueueAttributesResponse::\w+ None \| (Int32|Boolean\??|DateTime|String)$",
        r"Glacier\.Model\.Upload(Archive|MultipartPart)Request::StreamTransferProgress None \|",
        r"\.(Util|Transfer)\.\w+ None \|",
        r"Glacier\.(AmazonGlacierExtensions|GlacierUtils|TreeHashGenerator) None \|",
    ],
    "Strings given another type by hand": [
        r"Glacier\.Model\.\w+::(Creation|Completion|LastInventory)Date String IsSet \| DateTime\? IsSet",
        r"Glacier\.Model\.InitiateMultipartUploadRequest::PartSize String IsSet \| Int64\? IsSet",
        r"Glacier\.Model\.ListJobsRequest::Completed String IsSet \| Boolean\? IsSet",
    ],
    "A token renamed by hand": [
        r"Glacier\.Model\.ListMultipartUploadsRequest::(Marker|UploadIdMarker) ",
        r"Glacier\.Model\.I?GlacierPaginatorFactory::ListMultipartUploads\(.* \| None",
        r"Glacier\.Model\.IListMultipartUploadsPaginator .* \| None",
    ],
    "A minimum length of 0 that only the Smithy model has": [
        r"Service\.Model\.\w+::(PhoneNumber|Iso2CountryCode) (String \[[\w, ]*)Min=0, (Max=\d+\] IsSet) \| \2\3",
    ],
    "Parameterless constructors of exceptions": [r"Exception::new\(\) constructor \| None"],
    "Waiters and their exceptions": [r"\.GlacierWaiter\w+ class : \w+ \| None"],
}


@pytest.fixture(scope="module")
def surfaces(corpus, aws_dotnet, tmp_path_factory):
    """Our surface and the shipped one, each as descriptions by name."""
    folder = tmp_path_factory.mktemp("shipped")
    for name, assembly in SERVICES.items():
        model = smithy.load([str(corpus / "aws" / f"{name}.json")]).model
        options = Options(style="aws", base_name=assembly if name == "sns" else None)
        write_plan(csmap.aws.plan(model, options), folder / "source" / name)
    core, shipped = aws_dotnet.aws("Core"), aws_dotnet.aws(*SERVICES.values())
    generated = aws_dotnet.compile([folder / "source"], folder / "Generated.dll", references=core)
    program = aws_dotnet.compile([HERE / "Describe.cs"], folder / "Describe.dll", program=True, references=core)
    ours, *theirs = json.loads(aws_dotnet.run(program, generated, *shipped)).values()
    internal = re.compile(r"\.Internal\.(?!Amazon\w+EndpointProvider\b)")
    return ours, {name: text for surface in theirs for name, text in surface.items() if not internal.search(name)}


@pytest.fixture(scope="module")
def compared(surfaces):
    """Each type, and each member of a type that both have, with our description and the shipped one."""
    ours, shipped = surfaces
    shared_types = ours.keys() & shipped.keys()
    names = (name for name in sorted({*ours, *shipped}) if "::" not in name or name.partition("::")[0] in shared_types)
    return [(name, ours.get(name), shipped.get(name)) for name in names]


@pytest.fixture(scope="module")
def differences(compared):
    """The cause of each difference, or None where it has none."""
    lines = (f"{name} {ours} | {shipped}" for name, ours, shipped in compared if ours != shipped)
    return {
        line: next((cause for cause, patterns in CAUSES.items() if any(re.search(p, line) for p in patterns)), None)
        for line in lines
    }


def test_every_difference_has_a_known_cause(differences):
    unexplained = [line for line, cause in differences.items() if cause is None]
    assert not unexplained, "\n".join(unexplained)


def test_every_pattern_explains_something(differences):
    patterns = [pattern for listed in CAUSES.values() for pattern in listed]
    assert [pattern for pattern in patterns if not any(re.search(pattern, line) for line in differences)] == []


def test_the_manual_has_the_figures(compared, differences):
    manual = " ".join((HERE.parents[2] / "docs" / "aws-style.md").read_text(encoding="utf-8").split())
    generated = [ours == shipped for _, ours, shipped in compared if ours is not None]
    rows = [f"| {cause} | {count} |" for cause, count in Counter(differences.values()).items()]
    figures = [f"Of the {len(generated):,} that csgen generates, {sum(generated):,} are identical", *rows]
    assert not [figure for figure in figures if figure not in manual], "\n".join(figures)
