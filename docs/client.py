"""Draws a ramp on an LED chain, using only what protocol.md says. Usage: python3 client.py PORT"""
import os
import select
import struct
import sys
import termios
import time
import zlib

FRAME, COMMAND, CLOSE, ACK, DATA, DONE = 0x01, 0x03, 0x05, 0x81, 0x82, 0x83


class Board:
    def __init__(self, path):
        self.fd, self.sequence, self.pending = os.open(path, os.O_RDWR | os.O_NOCTTY | os.O_NONBLOCK), 0, b""
        raw = [0, 0, termios.CS8 | termios.CREAD | termios.CLOCAL, 0, termios.B115200, termios.B115200]
        termios.tcsetattr(self.fd, termios.TCSAFLUSH, raw + [termios.tcgetattr(self.fd)[6]])

    def packets(self, seconds):
        """Yields (type, sequence, payload) for every intact packet that arrives in time."""
        deadline = time.monotonic() + seconds
        while (left := deadline - time.monotonic()) > 0:
            magic, kind, sequence, size, check = struct.unpack_from("<2sBBHH", self.pending.ljust(8))
            header = magic == b"\xF5\x4C" and size == check ^ 0xFFFF and size <= 256
            if len(self.pending) < (12 + size if header else 8):
                if select.select([self.fd], [], [], left)[0]:
                    self.pending += os.read(self.fd, 4096)
            elif header and self.pending[8 + size:12 + size] == struct.pack("<I", zlib.crc32(self.pending[:8 + size])):
                payload, self.pending = self.pending[8:8 + size], self.pending[12 + size:]
                yield kind, sequence, payload
            else:
                self.pending = self.pending[1:]

    def ask(self, kind, payload, seconds, tries=5):
        """Sends a packet until its Ack or Done comes, and returns the Data payloads before that."""
        for _ in range(tries):
            self.sequence = (self.sequence + 1) % 256
            out = struct.pack("<2sBBHH", b"\xF5\x4C", kind, self.sequence, len(payload), len(payload) ^ 0xFFFF)
            out += payload + struct.pack("<I", zlib.crc32(out + payload))
            while out and select.select([], [self.fd], [], seconds)[1]:
                out = out[os.write(self.fd, out):]
            data = []
            for answer, sequence, body in self.packets(seconds):
                if sequence == self.sequence and answer == DATA:
                    data.append(body)
                elif sequence == self.sequence and answer in (ACK, DONE):
                    if body[0]:
                        raise OSError(f"the board refused with status {body[0]} {body[3:].decode()}".rstrip())
                    if answer == ACK or struct.unpack_from("<H", body, 1)[0] == len(data):
                        return data
                    break
        raise OSError("the board does not answer; check its power, its wiring and that it is set to 115200 baud")


def draw_ramp(board):
    info = dict(line.decode().partition(" ")[::2] for line in board.ask(COMMAND, b"info", 0.5, tries=12))
    if info["protocol"] != "1":
        raise OSError(f"the board speaks protocol {info['protocol']}, not 1")
    channels, bits, size = (int(info[key]) for key in ("channels", "level-bits", "frame-bytes"))
    picture = 0
    for channel in range(channels):
        picture |= int((channel + 1) / channels * (2 ** bits - 1) + 0.5) << channel * bits
        board.ask(FRAME, b"\0" + picture.to_bytes(size, "big"), (size + 13) * 10 / 115200 + 0.3)
        time.sleep(0.02)
    board.ask(CLOSE, b"", 3 + 0.06 * int(info["chips"]))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("usage: python3 client.py PORT")
    try:
        draw_ramp(Board(sys.argv[1]))
    except (OSError, termios.error) as error:
        sys.exit(f"{sys.argv[1]}: {error.args[-1]}")
