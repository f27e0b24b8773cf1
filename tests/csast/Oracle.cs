// Roslyn's parser, as a judge. Each line of input is a JSON array of texts, and gets a line of JSON in answer: for one
// text its first fault, and for two where they are read differently. What a printer is free to change is left out:
// layout, parentheses, braces around a body, the spelling of literals and the order of modifiers.
using System;
using System.Collections.Generic;
using System.Linq;
using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

while (Console.ReadLine() is { } request)
{
    var texts = JsonSerializer.Deserialize<string[]>(request)!;
    Console.WriteLine(JsonSerializer.Serialize(texts.Length == 1 ? Fault(texts[0]) : Difference(texts[0], texts[1])));
}

static string Fault(string text)
{
    var tree = CSharpSyntaxTree.ParseText(text, new CSharpParseOptions(LanguageVersion.CSharp12, DocumentationMode.Diagnose));
    return tree.GetDiagnostics().Select(fault => Describe(tree, fault)).FirstOrDefault("");
}

static string Describe(SyntaxTree tree, Diagnostic fault) =>
    $"{fault}: {tree.GetText().Lines.GetLineFromPosition(fault.Location.SourceSpan.Start).ToString().Trim()}";

static Diagnostic? Error(SyntaxTree tree) => tree.GetDiagnostics().FirstOrDefault(fault => fault.Severity == DiagnosticSeverity.Error);

static string Difference(string first, string second)
{
    var conditions = Regex.Matches(first, @"#\s*(?:el)?if\b(.*)").Select(found => found.Groups[1].Value);
    string[] all = [.. conditions.SelectMany(condition => Regex.Matches(condition, @"[A-Za-z_]\w*")).Select(word => word.Value).Distinct()];
    var answer = "invalid";
    foreach (var symbols in all.Length == 0 ? [all] : new[] { [], all[..1], all })
    {
        var options = new CSharpParseOptions(LanguageVersion.Preview, preprocessorSymbols: symbols);
        var (before, after) = (CSharpSyntaxTree.ParseText(first, options), CSharpSyntaxTree.ParseText(second, options));
        if (Error(before) is not null)
        {
            continue;
        }

        if (Error(after) is { } error)
        {
            return Describe(after, error);
        }

        var (ours, theirs) = (Shape(before.GetRoot()).Append("end").ToList(), Shape(after.GetRoot()).Append("end").ToList());
        var same = ours.Zip(theirs).TakeWhile(pair => pair.First == pair.Second).Count();
        if (same < ours.Count)
        {
            string Near(List<string> shape) => string.Join(" ", shape.Skip(same - 6).Take(16)).ReplaceLineEndings(" ");
            return $"{Near(ours)} became {Near(theirs)}";
        }

        answer = "";
    }

    return answer;
}

static IEnumerable<string> Shape(SyntaxNodeOrToken part) => part.AsNode() switch
{
    null => IsPunctuation(part.AsToken()) ? [] : [part.AsToken().ValueText],
    ParenthesizedExpressionSyntax node when node.Expression is not ConditionalAccessExpressionSyntax || !IsChained(node)
        => Shape(node.Expression),
    ElseClauseSyntax { Statement: EmptyStatementSyntax or BlockSyntax { Statements: [] } } => [],
    ParenthesizedPatternSyntax node => Shape(node.Pattern),
    TypeParameterConstraintClauseSyntax node => Children(Unordered(node), "where"),
    LiteralExpressionSyntax node => [$"{node.Token.Value?.GetType().Name}:{node.Token.Value}"],
    InterpolatedStringTextSyntax { TextToken.ValueText: "" } => [],
    InterpolatedStringTextSyntax node => [Regex.Replace(node.TextToken.ValueText, "([{}])\\1+", "$1")],
    // Only a compiler can tell a type from a constant, and parentheses change its first guess.
    BinaryExpressionSyntax node when node.IsKind(SyntaxKind.IsExpression) => Children(node, "is"),
    IsPatternExpressionSyntax node => Children(node, "is"),
    CaseSwitchLabelSyntax or CasePatternSwitchLabelSyntax => Children(part.AsNode()!, "case"),
    QualifiedNameSyntax or MemberAccessExpressionSyntax => Children(part.AsNode()!, "dot"),
    ParenthesizedLambdaExpressionSyntax or SimpleLambdaExpressionSyntax => Children(part.AsNode()!, "lambda"),
    VariableDesignationSyntax or DeclarationExpressionSyntax or TupleExpressionSyntax or ArgumentSyntax
        or VarPatternSyntax or RecursivePatternSyntax or PositionalPatternClauseSyntax or SubpatternSyntax
        or DiscardPatternSyntax or ConstantPatternSyntax or TypePatternSyntax or ParameterListSyntax
        or ArgumentListSyntax or AttributeArgumentListSyntax or IdentifierNameSyntax or EmptyStatementSyntax
        => part.ChildNodesAndTokens().SelectMany(Shape),
    BlockSyntax { Parent: StatementSyntax and not BlockSyntax or ElseClauseSyntax } node => node.Statements.SelectMany(s => Shape(s)),
    AttributeListSyntax node => node.Attributes.SelectMany(one => Shape(one).Prepend($"{node.Target?.Identifier.Text}")),
    var node => Children(node, node.Kind().ToString()),
};

static IEnumerable<string> Children(SyntaxNode node, string kind)
{
    var modifiers = node is MemberDeclarationSyntax member ? member.Modifiers
        : node is LocalFunctionStatementSyntax function ? function.Modifiers
        : node is AccessorDeclarationSyntax accessor ? accessor.Modifiers
        : node is LambdaExpressionSyntax lambda ? lambda.Modifiers
        : node is ParameterSyntax parameter ? parameter.Modifiers
        : default;
    var others = node.ChildNodesAndTokens().Where(child => !child.IsToken || !modifiers.Contains(child.AsToken()));
    return [kind + "(", .. modifiers.Select(word => word.Text).Order(), .. others.SelectMany(Shape), ")"];
}

// Where clauses may come in any order, so each stands for the one that has its place by name.
static SyntaxNode Unordered(TypeParameterConstraintClauseSyntax clause)
{
    var clauses = clause.Parent!.ChildNodes().OfType<TypeParameterConstraintClauseSyntax>().ToList();
    return clauses.OrderBy(each => each.Name.Identifier.ValueText, StringComparer.Ordinal).ElementAt(clauses.IndexOf(clause));
}

static bool IsChained(SyntaxNode node) =>
    node.Parent is ParenthesizedExpressionSyntax outer ? IsChained(outer) : node.Parent is MemberAccessExpressionSyntax or ElementAccessExpressionSyntax;

static bool IsPunctuation(SyntaxToken token) =>
    token.Parent is InterpolatedStringExpressionSyntax or InterpolationSyntax
    || token.ValueText is "var" || token.Text is "(" or ")" or "{" or "}" or "," or ";" or "class" or "";
