"""Check an operation that takes whole strings, feature by feature: css_to_srgb."""
