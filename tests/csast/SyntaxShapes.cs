// For each pair X.before and X.after in a folder, prints where Roslyn reads them differently. What the printer is free
// to change is left out: layout, parentheses, braces around a body, the spelling of literals and the order of modifiers.
using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

foreach (var path in Directory.GetFiles(args[0], "*.before").Order())
{
    foreach (var symbols in new[] { Array.Empty<string>(), ["A", "DEBUG"] })
    {
        var options = new CSharpParseOptions(LanguageVersion.CSharp12, preprocessorSymbols: symbols);
        var before = CSharpSyntaxTree.ParseText(File.ReadAllText(path), options);
        var after = CSharpSyntaxTree.ParseText(File.ReadAllText(Path.ChangeExtension(path, "after")), options);
        var name = Path.GetFileNameWithoutExtension(path);
        if (before.GetDiagnostics().Any(fault => fault.Severity == DiagnosticSeverity.Error))
        {
            Console.WriteLine($"{name}: invalid");
            break;
        }

        var (ours, theirs) = (Shape(before.GetRoot()).Append("end").ToList(), Shape(after.GetRoot()).Append("end").ToList());
        var same = ours.Zip(theirs).TakeWhile(pair => pair.First == pair.Second).Count();
        if (same < ours.Count)
        {
            string Near(List<string> shape) => string.Join(" ", shape.Skip(same - 4).Take(12)).ReplaceLineEndings(" ");
            Console.WriteLine($"{name}: {Near(ours)} became {Near(theirs)}");
            break;
        }
    }
}

static IEnumerable<string> Shape(SyntaxNodeOrToken part) => part.AsNode() switch
{
    null => IsPunctuation(part.AsToken()) ? [] : [part.AsToken().ValueText],
    ParenthesizedExpressionSyntax node when node.Expression is not ConditionalAccessExpressionSyntax || !IsChained(node)
        => Shape(node.Expression),
    ElseClauseSyntax { Statement: EmptyStatementSyntax or BlockSyntax { Statements: [] } } => [],
    ParenthesizedPatternSyntax node => Shape(node.Pattern),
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

static bool IsChained(SyntaxNode node) =>
    node.Parent is ParenthesizedExpressionSyntax outer ? IsChained(outer) : node.Parent is MemberAccessExpressionSyntax or ElementAccessExpressionSyntax;

static bool IsPunctuation(SyntaxToken token) =>
    token.Parent is InterpolatedStringExpressionSyntax or InterpolationSyntax
    || token.Text is "(" or ")" or "{" or "}" or "," or ";" or "var" or "class" or "";
