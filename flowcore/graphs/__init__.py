"""Networks from graphs with named attributes, whether networkx or a file supplies them."""
