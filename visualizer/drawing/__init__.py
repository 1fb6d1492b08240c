"""Geometry: where a graph's nodes, edges and labels go, and sketches made of shapes."""
