"""The effects of a battle. Each call draws its own layers, forces, timing and colours, so no two are alike."""

from random import Random

from .scene_file import Keys, SceneFile, curve, expr
from .vector import UP, Vector

MOMENT = 4.0  # Seconds. An `age` is how long before this moment something goes off.
WIND = Vector(-1, 0, 0.1)
FALL = Vector(0, -9.8, 0)
FIRE = Vector(1, 0.33, 0.07)
HAZE = Vector(0.05, 0.05, 0.07)

GLOW: Keys = {"blend": "additive"}
PUFF: Keys = {"texture": "builtin:puff", "rotation": (0, 360)}
BILLOW: Keys = {"texture": "builtin:smoke-4x4", "flipbook": {"columns": 4, "rows": 4}, "rotation": (0, 360)}
SOOT: Keys = {"texture": "art/soot.png", "rotation": (0, 360),
              "flipbook": {"columns": 2, "rows": 2, "blend": False, "frame": expr("floor(4 * random)")}}
STREAK: Keys = {"texture": "builtin:spark", "align": "velocity", "blend": "additive"}


def fading(color: Vector, alpha: float = 1) -> Keys:
    return curve((0, (*color, alpha)), (1, (*color, 0)))


def swelling(color: Vector, alpha: float, peak: float = 0.2) -> Keys:
    return curve((0, (*color, 0)), (peak, (*color, alpha)), (1, (*color, 0)))


def event(emitter: str, count: int = 1, **keys: object) -> Keys:
    return {"emitter": emitter, "count": count, **keys}


def pixel(place: Vector) -> float:
    """About the width of a pixel there, for a camera near the origin. Sparks are kept wider than this."""
    return place.length() / 900


def hazy(color: Vector, place: Vector) -> Vector:
    """Fog does not veil sprites, so far smoke is painted with it."""
    return color.mix(HAZE, min(place.length() / 1100, 0.7))


class Effects:
    def __init__(self, scene: SceneFile, luck: Random) -> None:
        self.emit = scene.emitter
        self.luck = luck

    def about(self, value: float, share: float = 0.25) -> float:
        return value * self.luck.uniform(1 - share, 1 + share)

    def chance(self, share: float) -> bool:
        return self.luck.random() < share

    def tint(self, color: Vector) -> Vector:
        return Vector(color.x, self.about(color.y, 0.15), self.about(color.z, 0.3))

    def recurring(self, age: float, period: float, count: int = 1) -> Keys:
        """Each period is varied, so that the effects drift out of step."""
        period = round(self.about(period), 2)
        return {"bursts": [{"time": (MOMENT - age) % period, "count": count, "interval": period}]}

    def cooling(self, heat: float) -> Keys:
        return curve((0, (*self.tint(Vector(1, 0.5, 0.14)) * heat, 1)), (0.6, (*Vector(0.6, 0.14, 0.015) * heat, 1)),
                     (1, (1, 0.08, 0, 0)))

    def turbulence(self, size: float) -> list[Keys]:
        forces: list[Keys] = [
            {"type": "curl", "strength": self.about(3 * size), "frequency": self.about(0.7 / size),
             "octaves": self.luck.randint(1, 2)},
            {"type": "wind", "velocity": (WIND + UP) * self.about(2 * size), "strength": self.about(0.8)},
            {"type": "tangential", "strength": self.about(1.5 * size)},
            {"type": "radial", "strength": self.about(0.7 * size)},
        ]
        return self.luck.sample(forces, self.luck.randint(1, 2))

    def footprint(self, radius: float) -> Keys:
        shapes: list[Keys] = [
            {"type": "disc", "radius": radius},
            {"type": "ring", "radius": radius, "inner_radius": 0.4 * radius},
            {"type": "box", "size": (2 * radius, 0.2 * radius, radius)},
            {"type": "line", "length": 2.2 * radius, "rotation": (0, self.luck.randint(-40, 40), 0)},
        ]
        return self.luck.choice(shapes)

    def sparks(self, place: Vector, speed: float, *parts: Keys, **keys: object) -> str:
        """Streaks, sparks with trails, or sparks that bounce."""
        width = self.about(1.6) * pixel(place)
        styles: list[Keys] = [
            {**STREAK, "stretch": self.about(0.05)},
            {**STREAK, "stretch": self.about(0.04), "collision": {"bounce": self.about(0.4), "friction": 0.3}},
            {**GLOW, "trail": {"length": self.about(0.12), "segments": 3, "width": curve((0, 0.8), (1, 0))}},
        ]
        motion: Keys = {"spread": self.about(65), "speed": (0.1 * speed, speed), "lifetime": (0.15, self.about(1.4)),
                        "gravity": FALL, "drag": self.about(1), "size": (0.35 * width, width),
                        "color": self.cooling(self.about(12))}
        return self.emit("sparks", self.luck.choice(styles), motion, *parts, **keys)

    # Fire and smoke

    def fire(self, place: Vector, size: float, embers: bool = True) -> None:
        self.emit("flames", GLOW, position=place + UP * (0.55 * size), shape=self.footprint(0.7 * size),
                  rate=self.about(16), lifetime=(0.6, self.about(1.1)), speed=(0.1 * size, 0.7 * size),
                  gravity=(WIND * 0.4 + UP) * self.about(1.2 * size), texture="builtin:flame-8x4",
                  flipbook={"columns": 8, "rows": 4, "frame": expr("random(0, 32) + {} * age", self.about(24))},
                  aspect=self.about(1.7), rotation=(-10, 24), soft=0.2 * size,
                  size=curve((0, 0.5 * size), (0.3, (0.5 * size, 1.3 * size)), (1, 0.5 * size)),
                  color=swelling(self.tint(Vector(2.2, 1.5, 0.8)), 0.65))
        self.emit("firelight", GLOW, position=place + UP * (1.2 * size) + Vector(0, 0, 0.6 * size), speed=0, lifetime=1,
                  bursts=[{"count": 1, "interval": 1}], size=3.6 * size, soft=size,
                  color=expr("[{}, 0.05 + 0.02 * noise([{} * time, 0.5, 0.5])]", self.tint(FIRE), self.about(7)),
                  light={"intensity": 520 * size * size, "range": min(10 * size, 30 + 3 * size)})
        if embers:
            styles: list[Keys] = [GLOW, {**STREAK, "stretch": self.about(0.06)}]
            self.emit("embers", self.luck.choice(styles), position=place + UP * size, shape=self.footprint(size),
                      rate=self.about(38), lifetime=(1, self.about(2.8)), spread=30, speed=(size, 3 * size),
                      gravity=(WIND + UP) * size, drag=self.about(0.7), forces=self.turbulence(size),
                      size=(0.8 * pixel(place), 2 * pixel(place)), color=self.cooling(self.about(9)))

    def column(self, place: Vector, width: float, height: float, lit: bool) -> None:
        """Puffs are born all the way up, so a tall, slow column stands within one short lifetime."""
        lean = self.about(0.45) * height
        rise = "h = saturate((position.y - {}) / {}); "
        opacity = "smoothstep(0, 0.25, life) * smoothstep(1, 0.6, life) * smoothstep(1, 0.55, h) * 0.95"
        soot = Vector(0.13, 0.125, 0.125) * self.about(1) if lit else hazy(Vector(0.012, 0.01, 0.012), place)
        self.emit("smoke column", SOOT, rate=self.about(1.9 * height / width, 0.1), lifetime=(2.6, 3.4), prewarm=2,
                  position=expr("h = pow(fract(0.618 * id), 1.4); {} + [-{} * h * h + {} * h * sin({} * h), {} * h, 0]",
                                place, lean, 0.5 * width, self.about(8), 0.92 * height),
                  shape={"type": "sphere", "radius": expr("{} * (0.2 + pow(fract(0.618 * id), 1.4))", 0.9 * width)},
                  direction=UP + WIND * 0.3, spread=12, speed=self.about(1.3 * width ** 0.5), spin=(-14, 14),
                  size=expr(rise + "{} * (1 + 2.2 * h) * random(0.7, 1.25)", place.y, height, width),
                  color=expr(rise + "[{} * random(0.6, 1.4) + {} * exp(-{} * h) * random(0.3, 1), " + opacity + "]",
                             place.y, height, soot, self.tint(Vector(1, 0.2, 0.025)) * (1.1 if lit else 0.9),
                             self.about(8)),
                  lit=lit or None)

    def cook_off(self, place: Vector) -> None:
        """Ammunition that burns in a wreck."""
        self.sparks(place, self.about(17), self.recurring(self.about(0.55), 1.6, self.luck.randint(40, 90)),
                    position=place, spread=self.about(28))

    def ricochet(self, place: Vector, away: Vector, age: float) -> None:
        """A round that glances off armour."""
        shower = self.sparks(place, self.about(16), direction=away, spread=self.about(45), lifetime=(0.1, 0.7))
        self.emit("ricochet", GLOW, self.recurring(age, 0.9), position=place, speed=0, lifetime=0.22,
                  texture="builtin:star", rotation=(0, 90), size=self.about(1.3), color=fading(Vector(9, 8, 6)),
                  light={"intensity": 2, "range": 6}, on_birth=event(shower, self.luck.randint(25, 55)))

    def strafe(self, start: Vector, end: Vector, age: float) -> None:
        """A burst of fire that walks across the mud."""
        spout = self.emit("mud spout", SOOT, rotation=None, align="axis", aspect=curve((0, 3.5), (1, 1.2)), spread=12,
                          speed=(1, self.about(8)), drag=3, gravity=FALL * 0.3, lifetime=(0.6, 1.1),
                          size=curve((0, 0.12), (1, (0.6, 1))), color=fading(Vector(0.3, 0.25, 0.2), 0.8), lit=True)
        period = self.about(2.2)
        share = f"fract((time - {MOMENT - age:.2f}) / {period:.2f}) * {period / 0.7:.2f}"
        self.emit("strafe", GLOW, position=expr(f"mix({{}}, {{}}, {share})", start, end),
                  rate=expr(f"11 * step({share}, 1)"), shape={"type": "disc", "radius": 0.5}, lifetime=0.14, size=0.5,
                  color=fading(Vector(8, 4, 1.4)), light={"intensity": 2, "range": 4},
                  on_birth=[event(spout, 5), event(self.sparks(start, 8, lifetime=(0.1, 0.45)), 7)])

    def shimmer(self, place: Vector, size: float) -> None:
        self.emit("heat", PUFF, position=place, rate=3, lifetime=1.2, speed=size, size=2 * size,
                  color=swelling(Vector(1, 1, 1), 1), distortion=0.04)

    def mist(self, place: Vector, size: float, color: Vector) -> None:
        self.emit("drifting smoke", texture="builtin:puff", position=place + UP * (0.08 * size),
                  shape=self.footprint(size), rate=self.about(1), lifetime=4, prewarm=3, direction=WIND, speed=(1, 2.5),
                  size=(0.8 * size, 1.3 * size), aspect=self.about(0.33), rotation=(-6, 6),
                  color=swelling(color, self.about(0.3), 0.5), lit=True, soft=0.2 * size)

    def marker(self, place: Vector, color: Vector) -> None:
        """A signal flare on the ground, in its own coloured smoke."""
        self.emit("marker", GLOW, position=place + UP * 0.6, rate=8, lifetime=0.25, speed=0.5, texture="builtin:star",
                  rotation=(0, 90), size=(0.6, 1.3), color=fading(color * 14), light={"intensity": 2.2, "range": 11})
        self.emit("marker smoke", BILLOW, position=place + UP * 0.4, rate=self.about(14), lifetime=(2, 3.2), spread=20,
                  speed=(1.5, 3), gravity=WIND * 1.6 + UP * 0.6, drag=0.8, size=curve((0, 0.4), (1, (3, 4.5))),
                  soft=0.5,
                  color=curve((0, (*color * 1.4, 0.7)), (0.4, (*color * 0.22, 0.5)), (1, (*color * 0.04, 0.3))))

    def flamethrower(self, start: Vector, target: Vector) -> None:
        reach = target - start
        self.emit("flame jet", SOOT, position=start, rate=60, lifetime=(0.8, 1.25), spread=2.5,
                  speed=self.about(1.9, 0.05) * reach.length(),
                  direction=expr("{} + [0, 0.04 * sin(3 * time), 0.12 * sin(1.3 * time)]", reach.unit()), drag=1.6,
                  gravity=curve((0, FALL * 0.4), (1, UP * 14)), size=curve((0, 0.2), (0.35, 1.1), (1, (2.6, 4.2))),
                  spin=(-90, 90),
                  color=curve((0, (9, 5, 1.6, 1)), (0.45, (6, 1.6, 0.16, 0.9)), (0.75, (0.9, 0.12, 0.01, 0.8)),
                              (1, (0.02, 0.02, 0.02, 0.6))),
                  light={"intensity": 2.5, "range": 15, "budget": 5})
        self.fire(target, 1.5)

    # Explosions

    def shell(self, place: Vector, size: float, age: float, kind: str, scatter: float = 0, period: float = 3.8) -> None:
        """`kind` is "earth", "fuel" or "phosphorus". Each round lands within `scatter` of `place`."""
        near = place.length() < 170
        layers = [event(self._fireball(size * (1 if kind == "fuel" else 0.55), kind == "fuel"),
                        85 if kind == "fuel" and near else 18),
                  event(self.sparks(place, self.about(9 * size + 8)),
                        150 if kind == "fuel" and near else self.luck.randint(12, 45))]
        if kind == "earth":
            layers.append(event(self._earth(size), 75 if near else 30))
        if kind == "phosphorus" or kind == "fuel" and near:
            layers.append(event(self._streamers(place, size, kind == "phosphorus"), self.luck.randint(10, 16)))
        if near:
            layers += [event(self._dust_ring(size), 30), event(self._debris(size), self.luck.randint(35, 70))]
        self.emit("shell", GLOW, self.recurring(age, period), position=place + UP * (0.2 * size),
                  shape={"type": "disc", "radius": scatter} if scatter else None, speed=size,
                  lifetime=self.about(1.2, 0.1), size=3.5 * size, soft=size,
                  color=curve((0, (1, 0.7, 0.4, 0.7)), (0.15, (*FIRE, 0.14)), (1, (1, 0.15, 0.02, 0))),
                  light={"intensity": 800 * size * size, "range": min(11 * size, 60)}, on_birth=layers)

    def _fireball(self, size: float, slow: bool) -> str:
        return self.emit("fireball", SOOT, spread=self.about(70, 0.1),
                         speed=expr("mix({}, {}, random(0))", 0.3 * size, 7.5 * size), drag=self.about(4.2, 0.1),
                         gravity=(UP * (0.3 * size), UP * self.about(5 * size)), lifetime=(1.8, 2.8), spin=(-40, 40),
                         soft=0.15 * size,
                         size=curve((0, 0.25 * size), (0.1, (0.45 * size, 0.85 * size)), (1, (1.1 * size, 1.6 * size))),
                         color=expr("h = max(1 - age * mix({}, {}, random(0) * random(0.3, 1.2)), 0); "
                                    "[[16 * pow(h, 3), {} * pow(h, 4.4), 2 * pow(h, 9)] + random(0.01, 0.035), "
                                    "smoothstep(1, 0.35, life)]", 0.22 if slow else 0.7,
                                    self.about(2.6 if slow else 3, 0.1), self.about(7, 0.15)))

    def _dust_ring(self, size: float) -> str:
        return self.emit("dust ring", BILLOW, shape={"type": "ring", "radius": 0.3 * size}, outward=True, spread=4,
                         speed=(3.5 * size, 6 * size), drag=self.about(2.4), lifetime=(1.5, self.about(2.4)),
                         size=curve((0, 0.3 * size), (0.25, 0.9 * size), (1, 1.6 * size)),
                         color=(*self.tint(Vector(0.24, 0.2, 0.16)), 0.45), lit=True, soft=0.2 * size)

    def _debris(self, size: float) -> str:
        return self.emit("debris", mesh="art/clod.glb", blend="opaque", lit=True, spread=self.about(45),
                         speed=(2 * size, 4 * size + 6), gravity=FALL, lifetime=2.8,
                         collision={"bounce": 0.25, "friction": 0.7},
                         size=expr("{} * (0.3 + pow(random, 4))", 0.13 * size),
                         rotation=expr("random(200, 700) * (1 - exp(-age))"), color=(0.06, 0.05, 0.04),
                         emission=curve((0, (5, 1, 0.1)), (self.about(0.25), (0, 0, 0))) if self.chance(0.5) else None)

    def _earth(self, size: float) -> str:
        """It goes up in seven jets."""
        jet = "jet = floor(7 * random(1)); "
        return self.emit("earth", SOOT, rotation=None, align="axis", aspect=curve((0, 3), (0.6, 1.3)),
                         axis=expr("[velocity.x, abs(velocity.y) + 6, velocity.z]"), spread=4,
                         direction=expr(jet + "[{} * sin(2.4 * jet), 1, 0.3 * cos(5 * jet)]", self.about(0.45)),
                         speed=expr(jet + "{} * random(0.15, 1) * (1 + 0.3 * sin(4 * jet))", self.about(10 * size)),
                         drag=2.2, gravity=FALL * 0.5, lifetime=(1.6, 2.6), lit=True,
                         size=curve((0, 0.1 * size), (0.25, (0.2 * size, 0.5 * size)), (1, 1.1 * size)),
                         color=curve((0, (0.08, 0.06, 0.045, 1)), (0.4, (0.15, 0.125, 0.1, 0.7)),
                                     (1, (0.16, 0.13, 0.11, 0))))

    def _streamers(self, place: Vector, size: float, white: bool) -> str:
        hot = Vector(6, 4, 2) if white else Vector(4, 1, 0.1)
        cold = Vector(0.22, 0.2, 0.22) if white else Vector(0.025, 0.02, 0.02)
        smoke = self.emit("streamer smoke", PUFF, spread=180, speed=(0, 0.3 * size), lifetime=(0.4, 1.2),
                          size=curve((0, 0.05 * size), (0.25, (0.12 * size, 0.3 * size)), (1, 0.42 * size)),
                          color=curve((0, (*hot, 0.9)), (0.1, (*hot * 0.15, 0.8)), (0.22, (*cold, 0.7)),
                                      (1, (*cold, 0))))
        return self.emit("streamers", GLOW, spread=self.about(58, 0.15), speed=(6 * size, 10 * size), drag=1.3,
                         gravity=FALL, lifetime=(1, 1.6), size=3.5 * pixel(place), color=self.cooling(24),
                         on_interval=event(smoke, interval=0.013))

    def flak(self, place: Vector, size: float, age: float) -> None:
        layers = [event(self.emit("flak smoke", self.luck.choice([SOOT, SOOT, PUFF]), spread=180,
                                  speed=(size, 5 * size), drag=6, gravity=WIND * 8, lifetime=(2.2, 3.4),
                                  size=curve((0, 0.7 * size), (0.08, 1.3 * size), (1, (1.8 * size, 2.6 * size))),
                                  color=expr("h = exp(-age * random(4, {})); "
                                             "[[14 * h * h, 5 * pow(h, 2.4), pow(h, 4)] + {}, "
                                             "0.85 * (1 - life * life)]",
                                             self.about(18), Vector(0.012, 0.011, 0.015) * self.about(1))),
                        self.luck.randint(7, 12))]
        if self.chance(0.4):
            layers.append(event(self.sparks(place, 22 * size, spread=180, drag=2.5, lifetime=(0.1, 0.8)),
                                self.luck.randint(8, 20)))
        self.emit("flak", GLOW, self.recurring(age, 1.9), position=place, shape={"type": "sphere", "radius": 3 * size},
                  speed=0, lifetime=0.14, texture="builtin:star", rotation=(0, 90), size=3 * size,
                  color=fading(self.tint(Vector(6, 2.8, 1))), on_birth=layers)

    # Weapons

    def gun(self, start: Vector, target: Vector, color: Vector) -> None:
        """Tracers, the flash that they leave, and what they kick up."""
        reach = target - start
        speed = self.about(105)
        flight = reach.length() / speed
        width = self.about(1.9) * min(pixel(start.mix(target, 0.3)), 1.3 * pixel(target))
        flash = max(0.9, 9 * pixel(start))
        muzzle = self.emit("muzzle flash", GLOW,
                           self.luck.choice([{"texture": "builtin:star", "rotation": (0, 90)},
                                             {"texture": "builtin:puff", "align": "velocity", "aspect": 0.45}]),
                           direction=reach, speed=4, lifetime=self.about(0.1), size=(flash, 1.6 * flash),
                           color=fading(color.mix(Vector(1, 0.7, 0.35), 0.6) * 10),
                           light={"intensity": 1.6 * flash * flash, "range": 7 * flash})
        if self.chance(0.7):
            strike = event(self.sparks(target, 13, direction=reach.unit() + UP * 0.8, spread=self.about(35),
                                       lifetime=(0.2, 0.7)),
                           self.luck.randint(4, 9))
        else:
            strike = event(self.emit("bullet dust", BILLOW, spread=14, speed=(2, 0.08 * speed), drag=3,
                                     lifetime=(0.6, 1.1), size=curve((0, 0.4), (1, 2)), color=(0.3, 0.25, 0.2, 0.6),
                                     lit=True), 3)
        styles: list[Keys] = [{**STREAK, "stretch": self.about(0.055)},
                              {**GLOW,
                               "trail": {"length": self.about(0.07), "segments": 2, "color": fading(Vector(1, 1, 1))}}]
        rate = expr("{} * step(-0.6, cos({} * (time - {})))", self.about(6.5), self.about(2.4, 0.5),
                    MOMENT - self.about(0.35, 0.8))
        self.emit("tracers", self.luck.choice(styles), position=start, rate=rate, spread=self.about(0.9), speed=speed,
                  direction=expr("{} + [{} * sin({} * time), 0, 0]", reach.unit() + UP * (4.9 * flight / speed),
                                 self.about(0.04), self.about(2, 0.5)),
                  gravity=FALL, lifetime=1.5 * flight, size=width, color=self.tint(color) * self.about(6),
                  collision={"kill": True}, on_birth=event(muzzle), on_collision=strike)

    def cannon(self, muzzle: Vector, aim: Vector, age: float) -> None:
        layers = [
            event(self.emit("muzzle blast", SOOT, direction=aim, spread=self.about(11),
                            speed=expr("mix(3, 75, random(0))"), drag=9, lifetime=(0.16, 0.6),
                            size=expr("(0.25 + 1.5 * sin(2.9 * random(0))) * (0.4 + 1.6 * life)"),
                            color=curve((0, (14, 8, 3, 1)), (0.3, (*self.tint(Vector(5, 1.3, 0.15)), 0.8)),
                                        (0.5, (0.6, 0.09, 0.01, 0.7)), (1, (0.03, 0.02, 0.02, 0)))),
                  36),
            event(self.emit("gun smoke", BILLOW, direction=aim, spread=self.about(65), speed=(3, 17), drag=4,
                            gravity=WIND * 3 + UP * 2, lifetime=(1.2, 2.2), size=curve((0, 0.7), (1, (3, 4))),
                            color=(0.2, 0.19, 0.18, 0.3), lit=True, soft=0.5),
                  14),
            event(self.sparks(muzzle, 55, direction=aim, spread=self.about(17), lifetime=(0.15, 0.6)), 12),
            event(self.emit("round", STREAK, direction=aim, speed=self.about(210), lifetime=0.9, gravity=FALL,
                            stretch=0.06, size=5 * pixel(muzzle), color=(24, 11, 3))),
        ]
        self.emit("cannon", GLOW, self.recurring(age, 2.6), position=muzzle, direction=aim, speed=12, lifetime=0.35,
                  size=8, soft=2, color=fading(Vector(1, 0.5, 0.18), 0.25), light={"intensity": 900, "range": 26},
                  on_birth=layers)

    def anti_aircraft(self, place: Vector, lean: float, color: Vector) -> None:
        pop = [event(self.emit("air burst", GLOW, texture="builtin:star", speed=0, lifetime=self.about(0.2),
                               rotation=(0, 90), size=self.about(12) * pixel(place),
                               color=fading(Vector(7, 4, 2))))] if self.chance(0.5) else []
        self.emit("anti-aircraft", STREAK, position=place, spread=0.4, speed=self.about(0.24) * place.length(),
                  gravity=FALL, drag=0.3,
                  rate=expr("{} * step(-0.75, sin({} * time + {}))", self.about(13), self.about(3.5, 0.4),
                            self.about(3, 1)),
                  direction=expr("[{} + {} * sin({} * time + {}), 1, 0]", lean, self.about(0.13), self.about(1.2),
                                 self.about(3, 1)),
                  lifetime=(1.6, self.about(2.1, 0.15)), stretch=self.about(0.04), size=self.about(2.2) * pixel(place),
                  color=curve((0, (*color * 9, 1)), (1, (*color * 4, 0.5))), on_death=pop)

    def rockets(self, start: Vector, velocity: Vector, age: float) -> None:
        smoke = self.emit("rocket smoke", PUFF, spread=180, speed=0.7, gravity=WIND, lifetime=(0.8, self.about(1.3)),
                          size=curve((0, 1.3), (0.2, 2.4), (1, (3.6, 5.5))),
                          color=curve((0, (5, 1.8, 0.4, 0.7)), (0.07, (0.9, 0.3, 0.1, 0.4)),
                                      (0.3, (0.2, 0.15, 0.16, 0.25)), (1, (0.06, 0.07, 0.1, 0))))
        period = self.about(0.62)
        self.emit("rockets", STREAK, self.recurring(age, period), position=start, direction=velocity, spread=3,
                  speed=velocity.length(), gravity=FALL * 1.4, lifetime=2.3, stretch=0.06, size=0.8,
                  color=self.tint(Vector(26, 15, 6)), light={"intensity": 30, "range": 25},
                  on_interval=event(smoke, interval=0.008))

    # The sky

    def flare(self, place: Vector, color: Vector) -> None:
        """It hangs from a parachute, and lights the ground below."""
        unit = pixel(place)
        smoke = self.emit("flare smoke", PUFF, direction=UP + WIND * 0.6, spread=8, speed=self.about(16) * unit,
                          lifetime=2.6, size=curve((0, 4 * unit), (1, 22 * unit)),
                          color=curve((0, (*color, 0.5)), (0.25, (*color * 0.2, 0.25)), (1, (*color * 0.06, 0))))
        drips = self.emit("flare drips", GLOW, spread=180, speed=7 * unit, gravity=FALL * 0.6, lifetime=(0.5, 1.3),
                          size=1.6 * unit, color=fading(color * 7))
        self.emit("flare", GLOW, texture="builtin:star", rate=10, lifetime=0.1, speed=0, size=(30 * unit, 38 * unit),
                  color=color * 9,
                  position=expr("{} + [{} * sin({} * time), {} * cos(0.3 * time), 0]", place, 8 * unit, self.about(1.3),
                                20 * unit),
                  light={"intensity": 0.35 * place.y ** 2, "range": 2.6 * place.y},
                  on_birth=[event(smoke, 2), event(drips)])

    def searchlight(self, place: Vector, lean: float) -> None:
        """One tall sprite, with its lower half under the ground."""
        self.emit("searchlight", GLOW, position=place, bursts=[{"count": 1, "interval": 1}], lifetime=1, speed=0,
                  align="axis", axis=expr("[{} + 0.2 * sin({} * (time - {})), 1, 0]", lean, self.about(0.35), MOMENT),
                  size=self.about(17), aspect=42,
                  color=Vector(0.4, self.about(0.7, 0.05), self.about(1, 0.05)) * self.about(0.42))

    def aircraft(self, start: Vector, velocity: Vector, span: float, burning: bool) -> None:
        wake = []
        if burning:
            wake = [event(self.emit("engine fire", SOOT, spread=180, speed=1.5, lifetime=(2.2, 3.2), spin=(-30, 30),
                                    size=curve((0, 0.09 * span), (0.12, (0.1 * span, 0.2 * span)), (1, 0.4 * span)),
                                    color=expr("h = exp(-age * random(1.2, 5)); "
                                               "[[16 * h * h, 6 * pow(h, 2.6), pow(h, 5)] + 0.012, 0.8 * (1 - life)]")),
                          interval=0.04),
                    event(self.sparks(start, 14, spread=180), interval=0.03, inherit_velocity=0.4)]
        self.emit("bomber", position=start, bursts=[{"count": 1, "interval": self.about(9, 0.1)}], lifetime=8,
                  direction=velocity, speed=velocity.length(), mesh="art/bomber.glb", blend="opaque", align="velocity",
                  color=(0.004, 0.005, 0.008), size=curve((0, 0), (0.08, span), (0.92, span), (1, 0)), on_interval=wake)

    def ash(self, place: Vector, extent: Vector) -> None:
        """What the wind carries past the camera."""
        air: Keys = {"position": place, "shape": {"type": "box", "size": extent}, "lifetime": (2, 3),
                     "direction": WIND + UP * 0.4, "speed": (1, 4)}
        self.emit("windborne embers", STREAK, air, rate=45, forces=self.turbulence(1), stretch=0.05, size=(0.015, 0.05),
                  color=swelling(Vector(8, 2, 0.2), 1))
        self.emit("ash", PUFF, air, rate=60, forces=self.turbulence(1), size=(0.03, 0.08), spin=(-200, 200),
                  color=swelling(Vector(0.4, 0.4, 0.4), 1), lit=True)
