"""The places where a fatigue crack may start, and the name of the check at each."""

from weldqa.text.language import term

TOE, THROAT, ROOT = term("toe"), term("throat"), term("root")
FATIGUE_AT = {TOE: term("fatigue of the toe"), THROAT: term("fatigue of the throat"), ROOT: term("fatigue of the root")}
