from tests.transcripts import FOLDER, WRITERS, text_of

for name in WRITERS:
    (FOLDER / f"{name}.txt").write_text(text_of(name), encoding="utf-8", newline="\n")
