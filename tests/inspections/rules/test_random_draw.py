from hashlib import sha256

from inspections.rules.random_draw import draw


def test_a_draw_can_be_repeated_with_sha_256_alone():
    lot = [f"W-{number}" for number in range(40)]
    ranked = sorted(lot, key=lambda weld: sha256(f"7 {weld}".encode()).digest())
    assert draw("7", lot[::-1], 3) == tuple(ranked[:3]) != draw("8", lot, 3)
    assert draw("7", lot, 1, ["k2" if weld == ranked[-1] else "-" for weld in lot]) == (ranked[-1],)
