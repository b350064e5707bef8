"""What counts as damage: one module for each outcome.

`contract` says what a measure must provide, and `of_components` provides most of it for any
function of the components' sizes. `choosing` lists the outcomes, and turns a user's `outcome` into
measures. docs/architecture.md shows how to add one.
"""
