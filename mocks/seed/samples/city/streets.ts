export type Point = readonly [longitude: number, latitude: number];

/** Waze's codes. */
export const ROAD_TYPE = { street: 1, primaryStreet: 2, motorway: 3, arterial: 6 } as const;
export type RoadType = (typeof ROAD_TYPE)[keyof typeof ROAD_TYPE];

export interface Street {
  name: string;
  city: string;
  roadType: RoadType;
  /** How busy it is beside the others. */
  traffic: number;
  /** The streets at whose junctions it jams. */
  jamsAt: string[];
  /** A few points, through which the road is drawn as a curve. */
  sketch: Point[];
}

export const CITY_CENTRE: Point = [34.787, 32.074];

const street =
  (roadType: RoadType, city = 'Tel Aviv-Yafo') =>
  (name: string, traffic: number, jamsAt: string[], sketch: Point[]): Street => ({
    name,
    city,
    roadType,
    traffic,
    jamsAt,
    sketch,
  });

const motorway = street(ROAD_TYPE.motorway);
const arterial = street(ROAD_TYPE.arterial);
const primary = street(ROAD_TYPE.primaryStreet);
const local = street(ROAD_TYPE.street);
const inRamatGan = street(ROAD_TYPE.arterial, 'Ramat Gan');
const inGivatayim = street(ROAD_TYPE.primaryStreet, 'Givatayim');

/** The names are Tel Aviv's, but the courses are made up and only resemble the real ones. */
// prettier-ignore
export const STREETS: Street[] = [
  motorway('Ayalon Highway', 24, ['La Guardia Street', 'HaShalom Road', 'Rokach Boulevard'],
    [[34.786, 32.036], [34.7852, 32.048], [34.7875, 32.0592], [34.7935, 32.0732], [34.7985, 32.0835], [34.802, 32.095], [34.804, 32.1037], [34.8075, 32.116], [34.811, 32.13]]),
  arterial('Namir Road', 18, ['Arlozorov Street', 'Rokach Boulevard'],
    [[34.795, 32.08], [34.7942, 32.0827], [34.7925, 32.09], [34.7925, 32.1006], [34.7942, 32.113], [34.7975, 32.1235], [34.7995, 32.13]]),
  arterial('Menachem Begin Road', 11, ['Kaplan Street'],
    [[34.774, 32.0605], [34.7795, 32.063], [34.7845, 32.067], [34.79, 32.0733], [34.795, 32.08]]),
  arterial('Ibn Gabirol Street', 9, ['Arlozorov Street'],
    [[34.7818, 32.0712], [34.7812, 32.081], [34.7817, 32.0853], [34.7828, 32.093], [34.7838, 32.0995]]),
  arterial('Rokach Boulevard', 9, ['Namir Road', 'Ayalon Highway'],
    [[34.7765, 32.0985], [34.7838, 32.0995], [34.7925, 32.1006], [34.804, 32.1037], [34.813, 32.1035], [34.823, 32.1015]]),
  arterial('HaShalom Road', 8, ['Yigal Alon Street'],
    [[34.79, 32.0733], [34.7965, 32.0725], [34.803, 32.0685], [34.8105, 32.0645], [34.818, 32.0625]]),
  arterial('Kibbutz Galuyot Road', 6, ['Herzl Street', 'Ayalon Highway'],
    [[34.759, 32.0505], [34.7695, 32.0508], [34.777, 32.0495], [34.7852, 32.048], [34.796, 32.0465]]),
  arterial('Keren Kayemet Boulevard', 4, ['Namir Road'],
    [[34.7885, 32.1248], [34.7975, 32.1235], [34.804, 32.1222], [34.8145, 32.1215]]),
  primary('HaYarkon Street', 6, ['Bograshov Street'],
    [[34.7635, 32.0665], [34.766, 32.0738], [34.768, 32.0785], [34.7712, 32.0874], [34.774, 32.0945], [34.7765, 32.0985]]),
  primary('Dizengoff Street', 6, ['King George Street'],
    [[34.7817, 32.0735], [34.7765, 32.0748], [34.7742, 32.078], [34.7742, 32.0868], [34.777, 32.0965]]),
  primary('Arlozorov Street', 7, ['Ibn Gabirol Street', 'Namir Road'],
    [[34.7712, 32.0874], [34.7817, 32.0853], [34.7885, 32.0843], [34.7942, 32.0827], [34.801, 32.082]]),
  primary('Kaplan Street', 5, ['Menachem Begin Road'],
    [[34.7817, 32.0735], [34.786, 32.0736], [34.79, 32.0733]]),
  primary('Allenby Street', 4, ['Rothschild Boulevard'],
    [[34.766, 32.0738], [34.7702, 32.0698], [34.7728, 32.0635], [34.774, 32.0605]]),
  primary('Jerusalem Boulevard', 4, ['Salame Road'],
    [[34.7635, 32.0665], [34.7612, 32.061], [34.7598, 32.0555], [34.7585, 32.047], [34.756, 32.036]]),
  primary('La Guardia Street', 5, ['Ayalon Highway'],
    [[34.7795, 32.0605], [34.7875, 32.0592], [34.794, 32.0585], [34.805, 32.0562]]),
  primary('Yigal Alon Street', 4, ['HaShalom Road'],
    [[34.7915, 32.0472], [34.7925, 32.0587], [34.7965, 32.0725], [34.801, 32.082]]),
  primary('Salame Road', 3, ['Herzl Street'],
    [[34.7598, 32.0555], [34.77, 32.0552], [34.7775, 32.0542], [34.7858, 32.0528]]),
  primary('Herzl Street', 3, ['Kibbutz Galuyot Road'],
    [[34.77, 32.0628], [34.77, 32.0552], [34.7695, 32.0508], [34.7682, 32.041]]),
  primary('Ben Yehuda Street', 3, ['Arlozorov Street'],
    [[34.768, 32.0722], [34.77, 32.0779], [34.7727, 32.0871], [34.7755, 32.0945]]),
  primary('Weizmann Street', 3, ['Arlozorov Street'],
    [[34.7885, 32.0735], [34.7892, 32.079], [34.7885, 32.0843], [34.7892, 32.0935]]),
  primary('Einstein Street', 3, ['Namir Road'],
    [[34.7855, 32.1142], [34.7942, 32.113], [34.8025, 32.1128]]),
  primary('Levi Eshkol Street', 2, ['Einstein Street'],
    [[34.7838, 32.0995], [34.7858, 32.107], [34.7878, 32.1139], [34.791, 32.1245]]),
  primary('Haim Levanon Street', 2, ['Einstein Street'],
    [[34.7932, 32.1065], [34.7995, 32.1085], [34.8025, 32.1128], [34.804, 32.1222]]),
  primary('Moshe Dayan Road', 3, ['La Guardia Street'],
    [[34.796, 32.0465], [34.7998, 32.0574], [34.803, 32.0685]]),
  local('King George Street', 2, ['Dizengoff Street'],
    [[34.7702, 32.0698], [34.774, 32.0725], [34.7765, 32.0748], [34.7785, 32.079], [34.7812, 32.081]]),
  local('Rothschild Boulevard', 2, ['Allenby Street'],
    [[34.7675, 32.0625], [34.7728, 32.0635], [34.7772, 32.0665], [34.7795, 32.074]]),
  local('Bograshov Street', 1, ['Ben Yehuda Street'],
    [[34.768, 32.0785], [34.7725, 32.0768], [34.7757, 32.074]]),
  local('Pinkas Street', 2, ['Ibn Gabirol Street'],
    [[34.7735, 32.093], [34.7826, 32.0915], [34.7925, 32.09]]),
  inRamatGan('Jabotinsky Road', 9, ['Bialik Street'],
    [[34.801, 32.082], [34.8065, 32.0842], [34.8125, 32.087], [34.823, 32.0905], [34.83, 32.0915]]),
  inRamatGan('Abba Hillel Road', 4, ['Bialik Street'],
    [[34.801, 32.082], [34.8045, 32.088], [34.8105, 32.0925], [34.823, 32.0975]]),
  inRamatGan('Bialik Street', 3, ['Jabotinsky Road'],
    [[34.8105, 32.0925], [34.8125, 32.087], [34.8148, 32.081], [34.8155, 32.0745]]),
  inRamatGan('Ben Gurion Road', 4, ['Jabotinsky Road'],
    [[34.818, 32.0625], [34.8215, 32.0745], [34.8232, 32.083], [34.823, 32.0905], [34.823, 32.1015]]),
  inGivatayim('Katznelson Street', 3, ['Bialik Street'],
    [[34.7982, 32.0765], [34.806, 32.0757], [34.8155, 32.0745], [34.8215, 32.0745]]),
];
