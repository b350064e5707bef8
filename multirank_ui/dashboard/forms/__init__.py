"""The controls. Each shows a part of the workspace, and asks for an edit when it is changed."""
