"""The sentences that several methods share. They only word a moment's fields, and do no arithmetic."""
