labelsat_script_test(text test_text.py)
