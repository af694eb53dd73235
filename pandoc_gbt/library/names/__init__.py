"""The names in a record's field: Western, Chinese, and Chinese in pinyin."""
