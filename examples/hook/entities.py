"""A hook: every record with a required `id` implements our own IEntity, and shows that id in the debugger.

Run `csgen generate` in this folder, whose smithy-build.json names the hook.
"""

import csast as cs

ENTITY = cs.named("Acme.Storage.IEntity")
DISPLAY = cs.named("System.Diagnostics.DebuggerDisplayAttribute")


class MarkEntities(cs.Transformer):
    def leave_TypeDeclaration(self, node: cs.TypeDeclaration) -> cs.TypeDeclaration:
        if not any(each.name == "Id" and each.type == cs.STRING for each in node.parameters or ()):
            return node
        return node.with_changes(
            bases=[*node.bases, ENTITY],
            attributes=[*node.attributes, cs.attribute(DISPLAY, f"{node.name} {{Id}}")],
        )
