"""Makes the gallery's images and models. In gallery/art, run: python3 -m make [MODULE...]"""
