from apps.engineering.calculator import Clause, Evidence

DIN_1045_3 = Clause("DIN 1045-3", Evidence.HANDBOOK)
EN_206 = Clause("EN 206", Evidence.HANDBOOK)
DIN_18218 = Clause("DIN 18218", Evidence.UNCONFIRMED)
OUR_RULE = Clause("Betonbuch", Evidence.UNCONFIRMED)
