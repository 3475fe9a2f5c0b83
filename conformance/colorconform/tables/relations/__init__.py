"""Which colours follow from which, by the operations and routes of the spec."""
