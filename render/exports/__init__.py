"""A network in the formats of other programs. docs/exports.md says what each of them keeps."""
