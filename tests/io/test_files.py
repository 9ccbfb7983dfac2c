import hashlib

from hypothesis import given
from hypothesis import strategies as st

from c3tools.io.text.files import InputFile

CONTENT = b"".join(hashlib.sha256(bytes([byte])).digest() * 20 for byte in range(256))


@given(st.lists(st.tuples(st.integers(0, len(CONTENT)), st.integers(0, len(CONTENT)))))
def test_the_checksum_is_that_of_the_file_however_it_was_read(tmp_path_factory, reads):
    path = tmp_path_factory.getbasetemp() / "checksummed"
    path.write_bytes(CONTENT)
    file = InputFile(path)
    with file.open("rb") as handle:
        for start, length in reads:
            handle.seek(start)
            assert handle.read(length) == CONTENT[start : start + length]
    assert file.checksum == hashlib.sha256(CONTENT).hexdigest()
