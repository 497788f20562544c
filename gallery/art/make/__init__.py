"""Makes the gallery's images, models and battlefield. In gallery/art, run: python3 -m make [MODULE...]"""
