"""Instances closed against time, as a small SVG."""

import math

WIDTH, HEIGHT = 560, 300
LEFT, RIGHT, TOP, BOTTOM = 50, 440, 30, 255
SHORTEST = 0.001
# From Okabe and Ito's palette. The dashes tell the lines apart without colour.
STYLES = [("#0072b2", "none"), ("#d55e00", "7 3"), ("#009e73", "2 3")]


def closed_against_time(times: dict[str, list[float]], instances: int, limit: float) -> str:
    """`times` has, for each solver, the seconds that it took on each instance that it closed."""
    longest = max(limit, 10 * SHORTEST)

    def x(seconds: float) -> float:
        share = math.log(min(max(seconds, SHORTEST), longest) / SHORTEST) / math.log(longest / SHORTEST)
        return round(LEFT + share * (RIGHT - LEFT), 1)

    def y(count: float) -> float:
        return round(BOTTOM - count / instances * (BOTTOM - TOP), 1)

    def text(left: float, top: float, words: object, anchor: str, colour: str = "#333") -> str:
        return f'<text x="{left}" y="{top}" text-anchor="{anchor}" fill="{colour}">{words}</text>'

    title = f"Instances closed, of {instances}"
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}"'
        f' viewBox="0 0 {WIDTH} {HEIGHT}" font-family="sans-serif" font-size="12">',
        f"<title>{title}, against time</title>",
        f'<rect width="{WIDTH}" height="{HEIGHT}" fill="#fff"/>',
        text(LEFT, TOP - 12, title, "start"),
        text((LEFT + RIGHT) / 2, HEIGHT - 10, "Seconds for each instance", "middle"),
    ]
    for count in range(0, instances + 1, math.ceil(instances / 5)):
        parts.append(f'<path d="M{LEFT} {y(count)}H{RIGHT}" stroke="#ddd"/>')
        parts.append(text(LEFT - 8, y(count) + 4, count, "end"))
    for power in range(round(math.log10(SHORTEST)), math.floor(math.log10(longest)) + 1):
        parts.append(f'<path d="M{x(10**power)} {TOP}V{BOTTOM}" stroke="#ddd"/>')
        parts.append(text(x(10**power), BOTTOM + 16, f"{10**power:g}", "middle"))

    label = 0.0
    styled = zip(times.items(), STYLES, strict=False)
    for (name, seconds), (colour, dashes) in sorted(styled, key=lambda line: -len(line[0][1])):
        steps = "".join(f"H{x(time)}V{y(count)}" for count, time in enumerate(sorted(seconds), 1))
        parts.append(
            f'<path d="M{LEFT} {BOTTOM}{steps}H{RIGHT}" fill="none" stroke="{colour}" stroke-width="2"'
            f' stroke-dasharray="{dashes}"/>'
        )
        label = max(y(len(seconds)) + 4, label + 14)
        parts.append(text(RIGHT + 8, label, f"{name}: {len(seconds)}", "start", colour))
    return "\n".join([*parts, "</svg>\n"])
