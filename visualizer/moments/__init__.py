"""One pass over a trace yields typed moments, and each moment becomes one step of the player.

A moment's fields hold every number and every direction that will be said about it. So the narration only
puts fields into words, and a test can check the fields without reading a sentence. Pictures and questions
are functions of moments too.
"""
