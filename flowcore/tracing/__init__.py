"""Recording a run as events, and following those events again."""
