/* Faster twins of geo_distance and geo_within, for which a scan would take twice as long by the
   formula. The distance is Python's twin, to the last bit. */

static const double PER_DEGREE = 0.017453292519943295, PER_HALF_DEGREE = 0.008726646259971648;

/* In a scan one point stays the same. Each thread keeps the cosines of the latest two. */
static _Thread_local struct { double lat, cosine; } latest[2] = {{0, 1}, {0, 1}};

static double cosine_of(int point, double lat) {
  if (latest[point].lat != lat) {
    latest[point].lat = lat;
    latest[point].cosine = cos(lat * PER_DEGREE);
  }
  return latest[point].cosine;
}

/* `in` are the arguments of geo_distance. */
static double measure(const Value *in) {
  double lat1 = in[0].number, lat2 = in[2].number;
  double north = sin((lat2 - lat1) * PER_HALF_DEGREE);
  double east = sin((in[3].number - in[1].number) * PER_HALF_DEGREE);
  double a = north * north + cosine_of(0, lat1) * cosine_of(1, lat2) * east * east;
  Value out[1];
  /* asin loses digits near the antipode, and only the formula gives an exact 0 for one point
     spelled two ways. */
  if (a > 1e-24 && a < 0.999) return 2 * (in[5].number * 1000 / in[4].number) * asin(sqrt(a));
  formula_distance(in, out);
  return out[0].number;
}

/* The usual case, in which all are floats in range and so need no further look. */
static int are_plain_points(sqlite3_value **values, Value *in) {
  int i;
  for (i = 0; i < 4; i++) {
    if (sqlite3_value_type(values[i]) != SQLITE_FLOAT) return 0;
    in[i].number = sqlite3_value_double(values[i]);
  }
  return fabs(in[0].number) <= 90 && fabs(in[1].number) <= 180 &&
         fabs(in[2].number) <= 90 && fabs(in[3].number) <= 180;
}

static void call_distance(sqlite3_context *context, int given, sqlite3_value **values) {
  Value in[MOST_ARGUMENTS];
  int first = are_plain_points(values, in) ? 4 : 0;
  if (read_all(context, &function_distance, first, given, values, in) == CLEAN) {
    sqlite3_result_double(context, measure(in));
  }
}

/* `in` are the arguments of geo_within. */
static int is_within(Value *in) {
  double reach = in[4].number, radius = in[6].number * 1000 / in[5].number;
  /* No way is shorter than its part to the north. The margin is far above any rounding. */
  if (fabs(in[0].number - in[2].number) * PER_DEGREE * radius * (1 - 1e-9) > reach) return 0;
  /* Without the reach, they are the arguments of geo_distance. */
  in[4].number = in[5].number;
  in[5].number = in[6].number;
  return measure(in) <= reach;
}

/* A row out of range is not within: an index would pass over it, so a scan must too. */
static void call_within(sqlite3_context *context, int given, sqlite3_value **values) {
  Value in[MOST_ARGUMENTS];
  int are_read = are_plain_points(values, in), is_missing = 0, is_outside = 0, i;
  int first = are_read ? 4 : 2;
  for (i = 0; i < 2 && !are_read; i++) {
    const Argument *argument = &function_within.arguments[i];
    Reading reading = read_value(argument->kind, values[i], &in[i]);
    if (reading == UNREADABLE) {
      refuse(context, refusal(argument, values[i], reading));
      return;
    }
    is_missing |= reading == MISSING;
    is_outside |= reading == OUT_OF_RANGE;
  }
  if (read_all(context, &function_within, first, given, values, in) == CLEAN && !is_missing) {
    sqlite3_result_int(context, !is_outside && is_within(in));
  }
}
