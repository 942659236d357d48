"""Each calculator as an API route, with the schema of its declared inputs. Nothing is stored."""

from django.urls import URLPattern, path
from django.utils.translation import get_language
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiExample, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from apps.core.errors import problems_under
from apps.engineering.catalogue import KINDS, calculator


class CalculatorIndex(APIView):
    @extend_schema(responses=OpenApiTypes.OBJECT, operation_id="calculators_list")
    def get(self, request: Request) -> Response:
        """Every calculator by its kind, with its rule version, an example and its presets."""
        language = get_language()
        return Response(
            {
                declared.kind: {
                    "title": declared.title.in_language(language),
                    "summary": declared.summary.in_language(language),
                    "rule_version": declared.rule_version,
                    "example": declared.example,
                    "presets": {name: preset.inputs for name, preset in declared.presets.items()},
                }
                for declared in map(calculator, KINDS)
            }
        )


def _route(kind: str) -> URLPattern:
    declared = calculator(kind)

    class Run(APIView):
        @extend_schema(
            request=declared.inputs,
            responses=OpenApiTypes.OBJECT,
            description=declared.summary.en,
            examples=[OpenApiExample("example", dict(declared.example), request_only=True)],
        )
        def post(self, request: Request) -> Response:
            with problems_under():
                return Response(declared.run(request.data).published(get_language()))

    return path(f"calculators/{kind}/", Run.as_view(), name=f"calculator-{kind}")


urlpatterns = [path("calculators/", CalculatorIndex.as_view(), name="calculators"), *map(_route, KINDS)]
