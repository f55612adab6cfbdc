"""Names and headings that earlier releases showed, in any language. People's files still hold them.

Each key is today's English for a `named` message. tests/core/test_released_names.py finds one that is missing.
"""

FORMER_NAMES: dict[str, tuple[str, ...]] = {
    "Already installed": ("Already laid", "Já assentado"),
    "Black steel, dry sprinkler system": ("Aço preto, chuveiros de tubo seco",),
    "Black steel, wet sprinkler system": ("Aço preto, chuveiros de tubo molhado",),
    "Closed": ("Shut",),
    "Closed links": ("Shut links",),
    "Demand": ("Draw", "Consumo", "Soutirage"),
    "Elevation gain": ("Rise", "Subida"),
    "Entrance, projecting inward": ("Entrance, projecting", "Entrée saillante"),
    "Equivalent roughness": ("Rugosité équivalente déduite",),
    "Galvanized steel, dry sprinkler system": ("Aço galvanizado, chuveiros de tubo seco",),
    "Glycol concentration": ("Glycol share", "Proporción de glicol"),
    "Hazen-Williams form": ("Form", "Forma de la ecuación", "Forme de l’équation", "Forma da equação"),
    "Original (0.849 or 1.318)": ("D’origine (0.849 ou 1.318)", "Original (0.849 ou 1.318)"),
    "Per 100 ft (0.2083)": ("Pour 100 ft (0.2083)",),
    "Pump head": ("Altura dinámica total",),
    "US (4.73)": ("EUA (4.73)",),
}
