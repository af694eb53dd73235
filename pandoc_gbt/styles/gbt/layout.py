from pandoc_gbt.styles.gbt.kinds import is_part as is_part
