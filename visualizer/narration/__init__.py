"""The sentences that several methods share. A sentence only words a moment's fields, and does no arithmetic."""
