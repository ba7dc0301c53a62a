import struct

from examples.structs import structs

value = structs.SomeStruct.from_buffer_copy(struct.pack("=if5s3x", 1, 2.5, b"hello"))
assert (value.foo, value.bar.bob, bytes(value.foobar)) == (1, 2.5, b"hello"), value
