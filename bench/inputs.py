"""Made-up inputs, written by our own encoders."""
import json
import math

from common import ROOT, gnsspipe

TRIP = ROOT / "examples/trip.bin"
SIGNALS = {"G": {"1C": 1575.42, "2W": 1227.6, "5Q": 1176.45}, "E": {"1C": 1575.42, "5Q": 1176.45, "7Q": 1207.14}}


def repeated(data, size):
    return data * -(-size // len(data))


def skytraq(size):
    """The example ride at ten fixes a second, in full sectors."""
    fixes = [json.loads(line) for line in gnsspipe("--sink", "jsonl", TRIP).splitlines()]
    for index, fix in enumerate(fixes):
        fix["time"] = f"2013-08-15T05:{index // 600:02}:{index % 600 / 10:04.1f}Z"
    lines = "\n".join(map(json.dumps, fixes)).encode()
    return repeated(gnsspipe("--sink", "skytraq", "-O", "records=multi_hz", data=lines)[:4 * 4096], size)


def epochs(count):
    for second in range(count):
        observations = []
        for system, signals in SIGNALS.items():
            for number in range(1, 31):
                rate = 700 * math.sin(number)
                metres = 2.2e7 + 9e4 * number + rate * (second % 3000)
                observations += [
                    {"satellite": f"{system}{number:02}", "signal": signal, "pseudorange_m": metres,
                     "phase_cycles": metres * mhz / 299.792458, "doppler_hz": -rate * mhz / 299.792458,
                     "cn0_dbhz": 30 + number % 20, "lock_time_s": 100 + second}
                    for signal, mhz in signals.items()]
        yield json.dumps({"kind": "observation", "week": 2275, "tow_s": second, "observations": observations})


def novatel(size):
    lines = "\n".join(epochs(max(1, size // (180 * 24)))).encode()
    return gnsspipe("--plugin", "jsonl", "--sink", "novatel", "-O", "log=rangecmp", data=lines)


def falcom(size):
    return repeated(gnsspipe("--sink", "falcom", TRIP), size)
